#include "c-model/rules/rules.h"

const struct rule rules[RULE_COUNT] = {
    [RULE_WIRING] =
        {"wiring", LCDSIM_ERROR, .group = GROUP_BYTES, .is_root_cause = true,
         .when = "The traffic is nonsense as wired, and a valid start-up under another "
                 "order of the data lines, pin map or protocol; or a data line that it "
                 "needs never moves; or the start-up comes with RS high, or with no I2C address.",
         "Check the order of the data lines, on the board and in the design."},
    [RULE_E_CYCLE] = {"e-cycle", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                      .when = "E rises sooner than tCYC after its last rise.",
                      "Space the pulses further apart, between the two nibbles of a byte too.",
                      "E rose", " after its last rise", .pins = LCDSIM_E},
    [RULE_E_WIDTH] = {"e-width", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                      .when = "E is high for less than tPWH.", "Keep E high for more clock cycles.",
                      "E was high for", "", .pins = LCDSIM_E},
    [RULE_E_LOW] = {"e-low", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                    .when = "E is low for less than tPWL between two pulses.",
                    "Keep E low for more clock cycles.", "E was low for", "", .pins = LCDSIM_E},
    [RULE_ADDR_SETUP] = {"addr-setup", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                         .when = "RS or R/W changes less than tAS before E rises.",
                         "Set RS and R/W first, and raise E in a later state.", "RS or R/W changed",
                         " before E rose", .pins = LCDSIM_E | LCDSIM_RS | LCDSIM_RW},
    [RULE_ADDR_HOLD] = {"addr-hold", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                        .when = "RS or R/W changes less than tAH after E falls.",
                        "Lower E first, and change RS and R/W in a later state.",
                        "RS or R/W changed", " after E fell",
                        .pins = LCDSIM_E | LCDSIM_RS | LCDSIM_RW},
    [RULE_ADDR_STABLE] = {"addr-stable", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                          .when = "RS or R/W changes while E is high.",
                          "Keep RS and R/W still from before E rises until after it falls.",
                          .pins = LCDSIM_E | LCDSIM_RS | LCDSIM_RW},
    [RULE_DATA_SETUP] = {"data-setup", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                         .when = "Write data changes less than tDSW before E falls.",
                         "Put the data on DB earlier, or keep E high for longer.", "DB changed",
                         " before E fell", .pins = LCDSIM_E | LCDSIM_DB},
    [RULE_DATA_HOLD] = {"data-hold", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                        .when = "Write data changes less than tH after E falls.",
                        "Lower E first, and change DB in a later state.", "DB changed",
                        " after E fell", .pins = LCDSIM_E | LCDSIM_DB},
    [RULE_READ_WIDTH] = {"read-width", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
                         .when =
                             "A read pulse ends before tDDR, when the chip's data becomes valid.",
                         "Keep E high for longer in a read, and sample DB just before it falls.",
                         "The read ended after", "", .pins = LCDSIM_E},
    [RULE_CONTENTION] =
        {"contention", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
         .when = "The master drives DB while the chip does: from E's rise in a read until tDHR "
                 "after its fall. Or both chips of a 40x4 module are read at once.",
         "Release DB before E rises in a read, and drive it again only well after E falls."},
    [RULE_UNKNOWN_LEVEL] =
        {"unknown-level", LCDSIM_ERROR, .group = GROUP_PARALLEL_EDGES,
         .when = "X or Z is latched, or E or a serial clock becomes unknown after it was driven.",
         "Give every LCD pin a reset value, and drive it through each write."},
    [RULE_EXEC_TIME] = {"exec-time", LCDSIM_ERROR, .group = GROUP_BYTES,
                        .when = "A write or a data read comes while the last instruction is still "
                                "running. The chip ignores it.",
                        "Wait longer, or poll the busy flag.", .pins = LCDSIM_E},
    [RULE_POWER_ON] =
        {"power-on", LCDSIM_ERROR, .group = GROUP_BYTES,
         .when = "The first write comes before the power-on wait is over.",
         "Wait longer after reset: the FPGA's own configuration time often hides this on a desk, "
         "and if your board can count on that time, give it with --powered-for.",
         "The first access came", " after power-on", .pins = LCDSIM_E},
    [RULE_NIBBLE_PAIR] = {"nibble-pair", LCDSIM_ERROR, .group = GROUP_BYTES,
                          .when = "RS or R/W differs between the two halves of a byte.",
                          "On a 4-bit bus every byte takes two pulses, busy-flag reads too; only "
                          "the start-up's 3, 3, 3, 2 are single."},
    [RULE_NIBBLE_ORDER] =
        {"nibble-order", LCDSIM_ERROR, .group = GROUP_BYTES,
         .when = "The start-up or the text makes sense only with the low nibble first.",
         "Send bits 7-4 first, then bits 3-0.", .is_root_cause = true},

    [RULE_EXEC_MARGIN] =
        {"exec-margin", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "A wait without polling is enough at the nominal oscillator but not at the "
                 "slowest legal one; or a "
                 "KS0066U gets less than half an oscillator clock after its busy flag drops.",
         "Wait longer, or it may fail on some modules.", .pins = LCDSIM_E},
    [RULE_INIT_WAIT] = {"init-wait", LCDSIM_WARNING, .group = GROUP_BYTES,
                        .when = "The three-write reset is sent with shorter gaps than the chip's.",
                        "Lengthen the gap, or a chip whose internal reset failed may not start.",
                        .pins = LCDSIM_E},
    [RULE_INIT_SEQUENCE] =
        {"init-sequence", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when =
             "The start-up would not recover a chip left in 8-bit mode or in either 4-bit phase.",
         "Begin with three single writes of 3 on DB7-4, so that it also works after an FPGA reset "
         "with the LCD still powered."},
    [RULE_EARLY_POLL] = {"early-poll", LCDSIM_WARNING, .group = GROUP_BYTES,
                         .when = "The busy flag is read before the datasheet allows.",
                         "Use a fixed wait here, and poll only after it."},
    [RULE_E_GLITCH] =
        {"e-glitch", LCDSIM_WARNING, .group = GROUP_BYTES, .when = "E pulses within one timestamp.",
         "Drive E straight from a flip-flop, since in hardware this can be a real pulse.",
         .pins = LCDSIM_E},
    [RULE_ADDRESS_RANGE] = {"address-range", LCDSIM_WARNING, .group = GROUP_BYTES,
                            .when = "An address lies outside the RAM.",
                            "Use 0x00-0x27 and 0x40-0x67 with two lines, or 0x00-0x4F with one."},
    [RULE_STALE_READ] =
        {"stale-read", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "A data read comes with no address set before it, so its data is invalid.",
         "For the busy flag, read with RS low; for data, set the address before the read and again "
         "before the next write."},
    [RULE_BAD_INSTRUCTION] =
        {"bad-instruction", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "The byte 0x00, or a bit pattern that the datasheet forbids.",
         "Correct the byte or leave it out; a stray pulse or a missing byte may have made it."},
    [RULE_READ_MISMATCH] = {"read-mismatch", LCDSIM_WARNING, .group = GROUP_BYTES,
                            .when = "A recorded read differs from what the model holds.",
                            "Check that the master releases DB, and that a real chip or "
                            "lcdsim_display answers the read."},
    [RULE_TEXT_IN_CGRAM] = {"text-in-cgram", LCDSIM_WARNING, .group = GROUP_BYTES,
                            .when =
                                "What looks like text is written while CGRAM is still selected.",
                            "Send Set DDRAM Address after defining glyphs."},
    [RULE_LATE_FUNCTION_SET] =
        {"late-function-set", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "N or F changes after other instructions, on a chip whose datasheet forbids it.",
         "Set the lines and the font once, before all other instructions."},
    [RULE_LINE_MODE] = {"line-mode", LCDSIM_WARNING, .group = GROUP_BYTES,
                        .when = "The line count N of Function Set does not fit the glass.",
                        "Change bit 3 of Function Set, or name your glass with --size."},
    [RULE_OFF_GLASS] =
        {"off-glass", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "Text never became visible, and the master neither scrolls nor reads it back.",
         "Set the address at the start of each row, or name your glass with --size."},
    [RULE_BLANK_SCREEN] =
        {"blank-screen", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "Text was written but cannot be seen at the end: the display is off, an ST7032's "
                 "follower or booster is, or the text is gone.",
         "Leave the text on the glass, or if it is only meant to show for a while, see it with "
         "--screens."},
    [RULE_UNDEFINED_GLYPH] =
        {"undefined-glyph", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "A CGRAM character is on the glass at the end, and its pattern was never written.",
         "Leave that byte out, or define the glyph: a real display shows random dots."},
    [RULE_NO_TEXT] =
        {"no-text", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "A simulated design writes no character, so its data path is never judged.",
         "If it waits for an input, give that with --set PORT=VALUE@TIME; if for a while, use "
         "--time."},
    [RULE_POWER_SETTLE] =
        {"power-settle", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "An ST7032 or ST7036 is used too soon after its follower is switched on.",
         "Let the LCD supply settle after Follower Control.", "The next access came",
         " after the follower was switched on", .pins = LCDSIM_E},

    [RULE_I2C_CYCLE] = {"i2c-cycle", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                        .when = "SCL runs faster than the device allows.", "Slow the I2C clock.",
                        "SCL rose", " after its last rise", .pins = LCDSIM_SCL},
    [RULE_I2C_LOW] = {"i2c-low", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                      .when = "SCL is low for less than tLOW.",
                      "Keep SCL low for longer: an even duty cycle is too short at 400 kHz.",
                      "SCL was low for", "", .pins = LCDSIM_SCL},
    [RULE_I2C_HIGH] = {"i2c-high", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                       .when = "SCL is high for less than tHIGH.", "Keep SCL high for longer.",
                       "SCL was high for", "", .pins = LCDSIM_SCL},
    [RULE_I2C_DATA_SETUP] = {"i2c-data-setup", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                             .when = "SDA changes less than tSU;DAT before SCL rises.",
                             "Change SDA soon after SCL falls.", "SDA changed", " before SCL rose",
                             .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_I2C_DATA_HOLD] = {"i2c-data-hold", LCDSIM_WARNING, .group = GROUP_I2C_EDGES,
                            .when = "SDA changes later than the longest tHD;DAT after SCL falls. "
                                    "Harmless on a slow clock that keeps i2c-data-setup.",
                            "Change SDA sooner after SCL falls.", "SDA changed", " after SCL fell",
                            true, .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_I2C_START_SETUP] = {"i2c-start-setup", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                              .when = "A repeated START comes less than tSU;STA after SCL rises.",
                              "Wait between raising SCL and lowering SDA.",
                              "The repeated START came", " after SCL rose",
                              .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_I2C_START_HOLD] = {"i2c-start-hold", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                             .when = "SCL falls less than tHD;STA after a START.",
                             "Wait between lowering SDA and lowering SCL.", "SCL fell",
                             " after START", .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_I2C_STOP_SETUP] = {"i2c-stop-setup", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                             .when = "A STOP comes less than tSU;STO after SCL rises.",
                             "Wait between raising SCL and raising SDA.", "STOP came",
                             " after SCL rose", .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_I2C_BUS_FREE] = {"i2c-bus-free", LCDSIM_ERROR, .group = GROUP_I2C_EDGES,
                           .when = "A START comes less than tBUF after a STOP.",
                           "Leave the bus idle for longer.", "START came", " after STOP",
                           .pins = LCDSIM_SCL | LCDSIM_SDA},

    [RULE_SPI_CYCLE] = {"spi-cycle", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                        .when = "SCL rises sooner than tSCYC after its last rise.",
                        "Slow the serial clock.", "SCL rose", " after its last rise",
                        .pins = LCDSIM_SCL},
    [RULE_SPI_LOW] = {"spi-low", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                      .when = "SCL is low for less than tSLW.", "Keep SCL low for longer.",
                      "SCL was low for", "", .pins = LCDSIM_SCL},
    [RULE_SPI_HIGH] = {"spi-high", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                       .when = "SCL is high for less than tSHW.", "Keep SCL high for longer.",
                       "SCL was high for", "", .pins = LCDSIM_SCL},
    [RULE_SPI_ADDR_SETUP] = {"spi-addr-setup", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                             .when = "RS changes less than tSAS before a byte's eighth SCL rise.",
                             "Set RS before the byte begins.", "RS changed", " before SCL rose",
                             .pins = LCDSIM_SCL | LCDSIM_RS},
    [RULE_SPI_ADDR_HOLD] = {"spi-addr-hold", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                            .when = "RS changes less than tSAH after a byte's eighth SCL rise.",
                            "Keep RS still for longer after the byte.", "RS changed",
                            " after SCL rose", .pins = LCDSIM_SCL | LCDSIM_RS},
    [RULE_SPI_DATA_SETUP] = {"spi-data-setup", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                             .when = "SI changes less than tSDS before SCL rises.",
                             "Change SI when SCL falls (SPI mode 0 or 3).", "SI changed",
                             " before SCL rose", .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_SPI_DATA_HOLD] = {"spi-data-hold", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                            .when = "SI changes less than tSDH after SCL rises.",
                            "Change SI when SCL falls (SPI mode 0 or 3).", "SI changed",
                            " after SCL rose", .pins = LCDSIM_SCL | LCDSIM_SDA},
    [RULE_SPI_CS_SETUP] = {"spi-cs-setup", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                           .when =
                               "SCL rises less than tCSS after CSB falls, or CSB has never fallen.",
                           "Lower CSB earlier.", "SCL rose", " after CSB fell",
                           .pins = LCDSIM_SCL | LCDSIM_CSB},
    [RULE_SPI_CS_HOLD] = {"spi-cs-hold", LCDSIM_ERROR, .group = GROUP_SPI_EDGES,
                          .when = "CSB rises less than tCSH after SCL rises.",
                          "Keep CSB low for longer after the last bit.", "CSB rose",
                          " after SCL rose", .pins = LCDSIM_SCL | LCDSIM_CSB},

    [RULE_I2C_NACK] = {"i2c-nack", LCDSIM_ERROR, .group = GROUP_SERIAL_FRAMES,
                       .when =
                           "A recording shows a byte for the display that it did not acknowledge.",
                       "Check the supply, the pull-ups and the wait after power-on."},
    [RULE_SERIAL_READ] = {"serial-read", LCDSIM_ERROR, .group = GROUP_SERIAL_FRAMES,
                          .when = "A chip is read over a serial bus of its own that is write-only.",
                          "Use fixed waits in place of the read, since this bus has no busy flag."},
    [RULE_SERIAL_FRAMING] =
        {"serial-framing", LCDSIM_WARNING, .group = GROUP_SERIAL_FRAMES,
         .when = "A serial byte is cut short by START, STOP or CSB, and is lost.",
         "Send whole bytes, on I2C each with a ninth clock for its acknowledge."},

    [RULE_SCOREBOARD] = {"scoreboard", LCDSIM_ERROR,
                         .when =
                             "In a bench, the display does not get what the host gave, once and "
                             "in order; or the host does not get what the display answered.",
                         "Take the byte and RS into registers at the handshake, and say busy until "
                         "the next can be taken."},
    [RULE_HANG] = {"hang", LCDSIM_ERROR,
                   .when = "In a bench, the core does not answer its host within the stated time.",
                   "Look for a state that is never left, or a counter too narrow for its limit."},
    [RULE_BENCH_CHECK] = {"bench-check", LCDSIM_ERROR, .when = "A check in a bench fails.",
                          "Make the core do what the check expects, or correct the check."},
    [RULE_RESET_UPSET] =
        {"reset-upset", LCDSIM_WARNING,
         .when = "A reset in mid-byte breaks a rule, or leaves the display out of step.",
         "Let a transfer end before the reset acts, and then repeat the three-write reset."},
    [RULE_LOGIC_LOOP] = {"logic-loop", LCDSIM_ERROR, .is_root_cause = true,
                         .when = "Logic with no clock feeds itself, and cannot come to rest.",
                         "Put the assignment in a clocked block."},
    [RULE_SOURCE_MISMATCH] =
        {"source-mismatch", LCDSIM_WARNING,
         .when = "The source, in a simulator, drives a pin otherwise than its netlist does.",
         "Rewrite the code that drives the pin, so that it simulates as it is synthesised."},
    [RULE_NEVER_CLEARED] =
        {"never-cleared", LCDSIM_WARNING, .group = GROUP_BYTES,
         .when = "Visible cells were neither cleared nor written, so they may hold anything.",
         "Send Clear Display (0x01) in the start-up and wait for it, or write every cell of the "
         "glass that --size names."},
};

void wait_add(struct wait *sum, struct wait more)
{
    int64_t count = sum->count + more.count;
    if (!sum->count || (more.count && more.gap_ps - more.needed_ps < sum->gap_ps - sum->needed_ps))
        *sum = more;
    sum->count = count;
}

enum rule_id rule_of(const struct lcdsim_event *finding)
{
    enum rule_id rule = 0;
    while (rules[rule].name != finding->rule) /* the event points at the table's own string */
        rule++;
    return rule;
}

const char *severity_name(enum lcdsim_severity severity)
{
    return severity == LCDSIM_ERROR ? "error" : "warning";
}

#include "waves/pins/names.h"

#include <string.h>

/* A word that holds "reset", or "rst" near its start as in sysrst. */
static bool has_reset_inside_a_word(const char *name)
{
    struct words words = words_of(name);
    for (int i = 0; i < words.count; i++) {
        const char *word = words.word[i];
        const char *rst = strstr(word, "rst");
        if (strstr(word, "reset") ? !strstr(word, "preset")
                                  : rst && rst - word <= 4 && !word_in(word, " first burst worst "))
            return true;
    }
    return false;
}

static bool has_clock_inside(const char *name)
{
    return strcasestr(name, "clk") || strcasestr(name, "clock");
}

static bool has_button_inside(const char *name)
{
    return strcasestr(name, "btn") || strcasestr(name, "button");
}

/* nrst and resetb; or a word of its own, as in cs_n. Only in a reset's name do b and l mean low. */
static bool is_marked_active_low(const char *name)
{
    struct words words = words_of(name);
    for (int i = 0; i < words.count; i++) {
        const char *word = words.word[i];
        if (name_suggests(word, HINT_RESET) &&
            (word[0] == 'n' || strchr("nb", word[strlen(word) - 1])))
            return true;
    }
    const char *marks =
        name_suggests(name, HINT_RESET) ? " n ni b l neg low bar " : " n ni neg bar ";
    return words.count > 1 && words_find(&words, marks) >= 0;
}

/* KEY, iKEY or KEY2, but not key_code. */
static bool is_just_key(const char *name)
{
    struct words words = words_of(name);
    bool has_affix = words_find(&words, " i in 0 1 2 3 ") >= 0;
    return words_find(&words, " key ") >= 0 && words.count <= (has_affix ? 2 : 1);
}

/* ps2_clk, PS2D or kbd_data. */
static bool is_keyboard_line(const char *name)
{
    struct words words = words_of(name);
    return strcasestr(name, "ps2") || strcasestr(name, "ps_2") ||
           (words_find(&words, " kb kbd keyboard ") >= 0 &&
            words_find(&words, " c d clk clock dat data ") >= 0);
}

/* keypad_in, KYPD, or key_in and key_out. */
static bool is_keypad_line(const char *name)
{
    struct words words = words_of(name);
    return strcasestr(name, "keypad") || strcasestr(name, "keyrow") || strcasestr(name, "keycol") ||
           (words_find(&words, " key keys kb keyboard ") >= 0 &&
            words_find(&words, " in out scan sense r h v x y ") >= 0);
}

static const struct {
    const char *words;              /* any one of these gives the hint, */
    bool (*fits)(const char *name); /* and so does this test, */
    const char *unless;             /* but not beside one of these words */
} hints[HINT_COUNT] = {
    [HINT_LCD] = {" lcd lcm "},
    [HINT_DISPLAY] = {" lcd lcm disp display "},
    [HINT_E] = {" e en ena enb enable "},
    [HINT_RS] = {" rs dc regsel "},
    [HINT_RW] = {" rw rnw rwn wr readwrite "},
    [HINT_DATA] = {" d db dat data databus dq dout din bus nibble "},
    [HINT_SCL] = {" scl sck sclk "},
    [HINT_SDA] = {" sda si sid mosi sdi sdo copi "},
    [HINT_CS] = {" cs csb csn ncs ss ssn nss ssb "},
    [HINT_SO] = {" so sod miso cipo "},
    [HINT_USUAL_PIN_WORD] = {" e db "},
    [HINT_RARE_PIN_WORD] = {" wr bus din "},
    [HINT_I2C_PIN_WORD] = {" scl sda "},
    [HINT_OUTPUT] = {" o out output dout "},
    [HINT_INPUT] = {" i in input din "},
    [HINT_OUTPUT_ENABLE] = {" oe "},
    [HINT_DATA_INPUT] = {" i in din "},
    [HINT_NOT] = {" n "},
    [HINT_BAR] = {" n b "},
    [HINT_FILLER] = {" o out output io pin pins pad coe sf c char hd w r reg wire s sig tb top dut "
                     "i2c spi "},
    [HINT_SUPPLY] = {" on pwr power ", NULL, " bl blon back backlight led light "},
    [HINT_OTHER_DEVICE] = {" led leds ledg ledr hex seg an vga sram dram "},

    [HINT_CLOCK] = {" osc ck xtal ", has_clock_inside, " en ena enable ce sel "},
    [HINT_DIVIDED] = {" div "},
    [HINT_RESET] = {" res resn nres presetn clr clrn nclr aclr ", has_reset_inside_a_word},
    [HINT_ACTIVE_LOW] = {NULL, is_marked_active_low},
    [HINT_BUTTON] = {" key keys pb push psw ", has_button_inside},
    [HINT_BOARD_KEY] = {NULL, is_just_key},
    [HINT_SWITCH] = {" sw switch switches "},
    [HINT_RECEIVE_LINE] = {" rx rxd "},
    [HINT_ENCODER] = {" enc encoder rot rotary quad knob "},
    [HINT_KEYPAD] =
        {" row rows col cols column columns kp kpd kypd fila filas columna columnas linha "
         "linhas coluna colunas ",
         is_keypad_line, " lcd vga led "},
    [HINT_PS2] = {NULL, is_keyboard_line},
    [HINT_PS2_CLOCK] = {" c ck ", has_clock_inside},

    [HINT_HOST_DATA] = {" data din dat d byte char wdata "},
    [HINT_HOST_RS] = {" rs "},
    [HINT_HOST_VALID] = {" valid vld tvalid "},
    [HINT_HOST_START] = {" start "},
    [HINT_HOST_READY] = {" ready rdy tready idle "},
    [HINT_HOST_BUSY] = {" busy bsy full stall "},
    [HINT_HOST_DONE] = {" done ack finish finished complete "},
    [HINT_HOST_ANSWER] = {" data dout dat q rdata rsp read rd "},
    [HINT_HOST_CELL] =
        {" addr address adr waddr pos position index idx cell row line col column x y "},
    [HINT_HOST_ENABLE] =
        {" valid vld tvalid start en ena enable we wr write stb strobe req cs cyc "},
    [HINT_HOST_TAKES_ANSWER] = {" ready rdy "},

    [HINT_TESTBENCH] = {" tb testbench "},
    [HINT_MAYBE_TESTBENCH] = {" test bench sim "},
};

bool word_suggests(const char *word, enum hint hint)
{
    return hints[hint].words && word_in(word, hints[hint].words);
}

int words_find_hint(const struct words *words, enum hint hint)
{
    return hints[hint].words ? words_find(words, hints[hint].words) : -1;
}

bool name_suggests(const char *name, enum hint hint)
{
    struct words words = words_of(name);
    if (hints[hint].unless && words_find(&words, hints[hint].unless) >= 0)
        return false;
    return words_find_hint(&words, hint) >= 0 || (hints[hint].fits && hints[hint].fits(name));
}

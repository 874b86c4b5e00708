#include "sim/cli/listings.h"
#include "c-model/rules/limits.h"

#include "c-model/library/setup.h"

#include <stdio.h>

static void print_source(const struct citation *source)
{
    printf("%-12s%s%s\n", "", source->text, source->first_hand ? "" : " (not first-hand)");
}

static void print_bus(const struct bus_timing *t, enum supply supply)
{
    const struct {
        const char *symbol;
        int ns;
    } figures[] = {{"tCYC", t->cycle},     {"tPWH", t->high},       {"tPWL", t->low},
                   {"tAS", t->addr_setup}, {"tAH", t->addr_hold},   {"tDSW", t->data_setup},
                   {"tH", t->data_hold},   {"tDDR", t->read_delay}, {"tDHR", t->read_hold}};
    printf("  %-10s", phrase("%s V", supply_names[supply]).s);
    for (size_t i = 0; i < COUNT(figures); i++)
        if (figures[i].ns != NO_LIMIT)
            printf("%s%s %d", i ? ", " : "", figures[i].symbol, figures[i].ns);
    printf(" ns%s\n",
           t->read_high == t->high ? "" : phrase("; tPWH %d ns in a read", t->read_high).s);
    print_source(&t->source);
}

static void print_chip(const struct chip *chip)
{
    printf("%s: %s\n", chip->name, chip->title);
    for (enum supply supply = 0; supply < SUPPLY_COUNT; supply++)
        if (chip->bus[supply] && !chip->lacks_parallel)
            print_bus(chip->bus[supply], supply);
    if (chip->frame || chip->first_i2c_address)
        printf("  %-10s%s%s; 'lcdsim rules' has the timing of each rule\n", "serial",
               chip->frame ? "spi" : "", chip->first_i2c_address ? ", i2c" : "");
    for (const struct exec_column *c = chip->exec;
         c < chip->exec + COUNT(chip->exec) && c->fosc_khz; c++)
        printf("  %-10sClear %s, Home %s, other instructions %s, RAM %s\n",
               phrase("%d kHz", c->fosc_khz).s, time_text(NS(c->ns[DURATION_CLEAR])).s,
               time_text(NS(c->ns[DURATION_HOME])).s, time_text(NS(c->ns[DURATION_INSTRUCTION])).s,
               time_text(NS(c->ns[DURATION_RAM])).s);
    if (chip->slowest_khz)
        printf("%-12sthe oscillator may run at %d to %d kHz\n", "", chip->slowest_khz,
               chip->fastest_khz);
    if (chip->blind_wait_percent)
        printf("%-12s%d %% more for a master that does not poll\n", "", chip->blind_wait_percent);
    print_source(&chip->exec_source);
    printf("  %-10s%d ms at 5 V, %d ms at 3.3 V\n", "power-on", chip->power_on_ms[SUPPLY_5V],
           chip->power_on_ms[SUPPLY_3V3]);
    print_source(&chip->startup_source);
}

bool list_chips(const char *name, char *error)
{
    int only = name ? find_name(chip_names(), "chip", name, error) : -1;
    if (name && only < 0)
        return false;
    for (int i = 0; i < (int)chip_count; i++)
        if (!name || i == only) {
            fputs(i && !name ? "\n" : "", stdout);
            print_chip(&chips[i]);
        }
    return true;
}

static void print_limits(enum rule_id rule, const char *who, const struct chip *chip, enum bus bus)
{
    if (rule_limit_ps(chip, SUPPLY_5V, bus, rule) == NO_LIMIT)
        return;
    printf("  %-14s", who);
    for (enum supply supply = 0; supply < SUPPLY_COUNT; supply++)
        if (chip->bus[supply])
            printf("%10s at %s V", time_text(rule_limit_ps(chip, supply, bus, rule)).s,
                   supply_names[supply]);
    putchar('\n');
}

static void explain_rule(enum rule_id rule)
{
    printf("%s (%s)\n\nWhen: %s\nFix:  %s\n", rules[rule].name, severity_name(rules[rule].severity),
           rules[rule].when, rules[rule].fix);
    if (rules[rule].lead)
        puts("\nLimits:");
    else if (rule == RULE_EXEC_TIME || rule == RULE_EXEC_MARGIN)
        puts("\n'lcdsim chips' lists the times.");
    enum bus bus = rules[rule].group == GROUP_SPI_EDGES   ? BUS_SPI
                   : rules[rule].group == GROUP_I2C_EDGES ? BUS_I2C
                                                          : BUS_PARALLEL;
    for (const struct chip *chip = chips; chip < chips + chip_count; chip++)
        if (bus == BUS_PARALLEL || bus_fits_chip(bus, chip))
            print_limits(rule, chip->name, chip, bus);
    for (enum bus expander = 0; bus == BUS_I2C && expander < BUS_COUNT; expander++)
        if (buses[expander].backpack)
            print_limits(rule, buses[expander].name, &chips[0], expander);
}

bool list_rules(const char *name, char *error)
{
    if (!name) {
        for (const struct rule *rule = rules; rule < rules + RULE_COUNT; rule++)
            printf("%-17s %-8s %s\n", rule->name, severity_name(rule->severity), rule->when);
        return true;
    }
    int found = find_name(NAMES(rules), "rule", name, error);
    if (found >= 0)
        explain_rule((enum rule_id)found);
    return found >= 0;
}

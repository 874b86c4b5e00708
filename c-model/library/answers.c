/* The functions of lcdsim.h that tell what a display holds, shows and has found. */
#include "c-model/library/inspect.h"
#include "c-model/library/state.h"

/* ---- Rules ---- */

int64_t lcdsim_errors(const struct lcdsim *lcd)
{
    return model_count(lcd, LCDSIM_ERROR);
}

int64_t lcdsim_violations(const struct lcdsim *lcd, const char *rule)
{
    int found = find_name(NAMES(rules), "rule", rule, NULL);
    return found < 0 ? -1 : model_tally(lcd, (enum rule_id)found)->violations;
}

bool lcdsim_rule_at(const struct lcdsim *lcd, int index, struct lcdsim_rule *rule)
{
    if (index < 0 || index >= RULE_COUNT)
        return false;
    const struct tally *tally = model_tally(lcd, (enum rule_id)index);
    *rule = (struct lcdsim_rule){
        .name = rules[index].name,
        .severity = rules[index].severity,
        .waived = model_settings(lcd)->waived[index],
        .checked = tally->checked,
        .violations = tally->violations,
        .unresolved = tally->unresolved,
        .limit_ps = tally->limit_ps == NO_LIMIT ? LCDSIM_NEVER : tally->limit_ps,
        .worst_ps = tally->measured ? tally->worst_ps : LCDSIM_NEVER,
    };
    return true;
}

/* ---- Memories ---- */

static const struct controller *numbered(const struct lcdsim *lcd, int controller)
{
    bool exists = controller >= 1 && controller <= model_settings(lcd)->glass->controllers;
    return exists ? model_controller(lcd, controller - 1) : NULL;
}

int lcdsim_ddram(const struct lcdsim *lcd, int controller, int address)
{
    const struct controller *c = numbered(lcd, controller);
    return c && address >= 0 && address < RAM_SIZE ? c->ram[RAM_DD][address] : -1;
}

int lcdsim_cgram(const struct lcdsim *lcd, int controller, int address)
{
    const struct controller *c = numbered(lcd, controller);
    return c && address >= 0 && address < CGRAM_SIZE ? c->ram[RAM_CG][address] : -1;
}

int lcdsim_address_counter(const struct lcdsim *lcd, int controller)
{
    const struct controller *c = numbered(lcd, controller);
    return c ? c->address : -1;
}

/* ---- The glass ---- */

static bool blink_is_dark(const struct ledger *ledger, const struct lcd_unit *unit)
{
    int64_t half_ps =
        chip_blink_clocks(ledger->settings.chip) * SECONDS(1) / access_fosc_hz(ledger, unit);
    return (ledger->now_ps + ledger->settings.powered_for_ps) / half_ps % 2 == 0;
}

static struct panel panel_of(const struct lcdsim *lcd)
{
    struct panel panel = {.glass = model_settings(lcd)->glass, .rom = model_settings(lcd)->rom};
    for (int i = 0; i < MAX_CONTROLLERS; i++) {
        panel.controllers[i] = model_controller(lcd, i);
        panel.blink_is_dark[i] = blink_is_dark(&lcd->module.ledger, &lcd->module.ports[i].unit);
    }
    return panel;
}

const char *lcdsim_row(const struct lcdsim *lcd, int row, char text[LCDSIM_TEXT_SIZE])
{
    struct panel panel = panel_of(lcd);
    if (row < 1 || row > panel.glass->rows)
        return NULL;
    glass_text(&panel, row - 1, text);
    return text;
}

int lcdsim_dots(const struct lcdsim *lcd, int row, int column, uint8_t dots[LCDSIM_DOT_ROWS])
{
    struct panel panel = panel_of(lcd);
    if (row < 1 || row > panel.glass->rows || column < 1 || column > panel.glass->columns)
        return 0;
    glass_dots(&panel, row - 1, column - 1, dots);
    return glass_cell_height(&panel);
}

uint8_t model_icons(const struct lcdsim *lcd, int address)
{
    struct panel panel = panel_of(lcd);
    return glass_icons(&panel, address);
}

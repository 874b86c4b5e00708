#include "c-model/rules/limits.h"

/* clang-format off */
/* In ns at 5 V and 3.3 V. Sitronix ST7032, V1.4, pp.45-46;
 * Texas Instruments PCF8574, SCPS068K, p.5; Microchip MCP23008, DS21919B, pp.25-26, at 400 kHz. */
static const struct {
    enum bus bus;
    enum rule_id rule;
    int ns[SUPPLY_COUNT];
} serial_timing[] = {
    {BUS_I2C,     RULE_I2C_CYCLE,       { 2500,  2500}},
    {BUS_I2C,     RULE_I2C_LOW,         { 1300,  1300}},
    {BUS_I2C,     RULE_I2C_HIGH,        {  600,   600}},
    {BUS_I2C,     RULE_I2C_DATA_SETUP,  {  100,   180}},
    {BUS_I2C,     RULE_I2C_DATA_HOLD,   {  900,   900}},
    {BUS_I2C,     RULE_I2C_START_SETUP, {  600,   600}},
    {BUS_I2C,     RULE_I2C_START_HOLD,  {  600,   600}},
    {BUS_I2C,     RULE_I2C_STOP_SETUP,  {  600,   600}},
    {BUS_I2C,     RULE_I2C_BUS_FREE,    { 1300,  1300}},
    {BUS_SPI,     RULE_SPI_CYCLE,       {  100,   200}},
    {BUS_SPI,     RULE_SPI_LOW,         {  120,   160}},
    {BUS_SPI,     RULE_SPI_HIGH,        {   20,    20}},
    {BUS_SPI,     RULE_SPI_ADDR_SETUP,  {   10,    10}},
    {BUS_SPI,     RULE_SPI_ADDR_HOLD,   {  150,   250}},
    {BUS_SPI,     RULE_SPI_DATA_SETUP,  {   10,    10}},
    {BUS_SPI,     RULE_SPI_DATA_HOLD,   {   20,    10}},
    {BUS_SPI,     RULE_SPI_CS_SETUP,    {   20,    20}},
    {BUS_SPI,     RULE_SPI_CS_HOLD,     {  200,   350}},
    {BUS_PCF8574, RULE_I2C_CYCLE,       {10000, 10000}},
    {BUS_PCF8574, RULE_I2C_LOW,         { 4700,  4700}},
    {BUS_PCF8574, RULE_I2C_HIGH,        { 4000,  4000}},
    {BUS_PCF8574, RULE_I2C_DATA_SETUP,  {  250,   250}},
    {BUS_PCF8574, RULE_I2C_START_SETUP, { 4700,  4700}},
    {BUS_PCF8574, RULE_I2C_START_HOLD,  { 4000,  4000}},
    {BUS_PCF8574, RULE_I2C_STOP_SETUP,  { 4000,  4000}},
    {BUS_PCF8574, RULE_I2C_BUS_FREE,    { 4700,  4700}},
    {BUS_MCP23008, RULE_I2C_CYCLE,       {2500,  2500}},
    {BUS_MCP23008, RULE_I2C_LOW,         {1300,  1300}},
    {BUS_MCP23008, RULE_I2C_HIGH,        { 600,   600}},
    {BUS_MCP23008, RULE_I2C_DATA_SETUP,  { 100,   100}},
    {BUS_MCP23008, RULE_I2C_START_SETUP, { 600,   600}},
    {BUS_MCP23008, RULE_I2C_START_HOLD,  { 600,   600}},
    {BUS_MCP23008, RULE_I2C_STOP_SETUP,  { 600,   600}},
    {BUS_MCP23008, RULE_I2C_BUS_FREE,    {1300,  1300}},
    {BUS_MCP23008, RULE_I2C_DATA_HOLD,   { 900,   900}},
};
/* clang-format on */

static int parallel_limit_ns(const struct bus_timing *timing, enum rule_id rule)
{
    switch (rule) {
    case RULE_E_CYCLE: return timing->cycle;
    case RULE_E_WIDTH: return timing->high;
    case RULE_E_LOW: return timing->low;
    case RULE_ADDR_SETUP: return timing->addr_setup;
    case RULE_ADDR_HOLD: return timing->addr_hold;
    case RULE_DATA_SETUP: return timing->data_setup;
    case RULE_DATA_HOLD: return timing->data_hold;
    case RULE_READ_WIDTH: return timing->read_delay;
    default: return NO_LIMIT;
    }
}

int64_t rule_limit_ps(const struct chip *chip, enum supply supply, enum bus bus, enum rule_id rule)
{
    if (rule == RULE_POWER_ON)
        return MS(chip->power_on_ms[supply]);
    if (rule == RULE_POWER_SETTLE)
        return chip->extended ? MS(200) : NO_LIMIT; /* Sitronix ST7032, V1.4, p.29 */
    for (size_t i = 0; i < COUNT(serial_timing); i++)
        if (serial_timing[i].bus == bus && serial_timing[i].rule == rule)
            return NS(serial_timing[i].ns[supply]);
    int ns = parallel_limit_ns(chip_bus(chip, supply), rule);
    return ns == NO_LIMIT || bus == BUS_SPI || bus == BUS_I2C ? NO_LIMIT : NS(ns);
}

/* The registers of lcd_wishbone and lcd_axi_lite, and a small driver. `base` is their address.
 * Define LCD_LOAD and LCD_STORE first if they are reached in some other way than by a pointer. */
#ifndef LCD_REGISTERS_H
#define LCD_REGISTERS_H

#include <stdbool.h>
#include <stdint.h>

#define LCD_COMMAND 0x0U
#define LCD_COMMAND_RS 0x100U
#define LCD_COMMAND_READ 0x200U

#define LCD_STATUS 0x4U
#define LCD_STATUS_READY 0x1U /* a write to LCD_COMMAND will not stall */
#define LCD_STATUS_IDLE 0x2U  /* all is sent and executed */
#define LCD_STATUS_VALID 0x4U /* LCD_RESPONSE answers the last read */
#define LCD_STATUS_ERROR 0x8U /* polling timed out */

#define LCD_RESPONSE 0x8U

#ifndef LCD_LOAD
#define LCD_LOAD(base, offset) (((volatile uint32_t *)(base))[(offset) / 4])
#define LCD_STORE(base, offset, value) (((volatile uint32_t *)(base))[(offset) / 4] = (value))
#endif

/* It waits for room, so that it never holds up the bus. */
static inline void lcd_send(volatile void *base, uint32_t command)
{
    while (!(LCD_LOAD(base, LCD_STATUS) & LCD_STATUS_READY))
        continue;
    LCD_STORE(base, LCD_COMMAND, command);
}

static inline void lcd_clear(volatile void *base)
{
    lcd_send(base, 0x01);
}

/* Both count from 0. Rows 2 and 3 continue rows 0 and 1, so add the glass's width to the column. */
static inline void lcd_move(volatile void *base, unsigned row, unsigned column)
{
    lcd_send(base, 0x80U | (row & 1U) << 6 | (column & 0x3FU));
}

static inline void lcd_print(volatile void *base, const char *text)
{
    while (*text)
        lcd_send(base, LCD_COMMAND_RS | (uint8_t)*text++);
}

/* A character if `rs`, else the status. It needs R/W wired. */
static inline uint8_t lcd_read(volatile void *base, bool rs)
{
    lcd_send(base, LCD_COMMAND_READ | (rs ? LCD_COMMAND_RS : 0));
    while (!(LCD_LOAD(base, LCD_STATUS) & LCD_STATUS_VALID))
        continue;
    return (uint8_t)LCD_LOAD(base, LCD_RESPONSE);
}

/* Waits until the display has executed everything. False if it has ever failed to answer a poll. */
static inline bool lcd_finish(volatile void *base)
{
    uint32_t status = 0;
    while (!(status & LCD_STATUS_IDLE))
        status = LCD_LOAD(base, LCD_STATUS);
    return !(status & LCD_STATUS_ERROR);
}

#endif

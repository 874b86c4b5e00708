#include "sim/netlist/contents.h"

#include <stdlib.h>

const char *memory_file_name(const struct memory *memory)
{
    return textf("lcdsim_memory%zu.hex", memory->number);
}

static int by_order(const void *a, const void *b)
{
    const struct memory_word *x = a;
    const struct memory_word *y = b;
    return (x->order > y->order) - (x->order < y->order);
}

const char *memory_file_text(const struct memory *memory)
{
    int64_t digits = (memory->width + 3) / 4;
    int64_t used = 1;
    char *nibbles = NEW(char, (size_t)(memory->size * digits));
    if (memory->contents.count)
        qsort(memory->contents.items, memory->contents.count, sizeof(struct memory_word), by_order);
    EACH (word, memory->contents) {
        uint32_t bits = 0;
        for (int i = 0; i < MIN(word->address.width, 32); i++)
            bits |= (uint32_t)(word->address.bits[i] == NET_1) << i;
        int64_t address = (int32_t)bits - memory->first;
        for (int i = 0; i < word->data.width; i++) {
            int bit = i % memory->width;
            int64_t index = address + i / memory->width;
            if (index < 0 || index >= memory->size ||
                (bit < word->enable.width && word->enable.bits[bit] != NET_1))
                continue;
            char *nibble = &nibbles[(index + 1) * digits - 1 - bit / 4];
            *nibble =
                (char)((*nibble & ~(1 << bit % 4)) | (word->data.bits[i] == NET_1) << bit % 4);
            used = MAX(used, index + 1);
        }
    }
    struct buffer text = {0};
    buffer_add(&text,
               "@0\n"); /* with an address, Verilator does not miss the words that are left 0 */
    for (int64_t i = 0; i < used * digits; i++) {
        buffer_add_bytes(&text, &"0123456789abcdef"[(int)nibbles[i]], 1);
        buffer_add_bytes(&text, "\n", (i + 1) % digits == 0);
    }
    return text.text;
}

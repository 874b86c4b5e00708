/* The part of the rig that tells a search, at each pause, what has changed in a netlist's registers
 * and in its probes. */
#ifndef LCDSIM_COVERAGE_H
#define LCDSIM_COVERAGE_H

#include "sim/jump/machine.h"
#include "sim/rig/records.h"

#include <string.h>

/* `*sent` starts as NULL. The probes are the last variable. */
static inline void coverage_send(const struct rig_plan *plan, const struct simulated *design,
                                 FILE *channel, uint32_t **sent)
{
    const struct variable *probes = &design->variables[design->variable_count - 1];
    uint32_t count = plan->covered_registers + plan->covered_words;
    if (!*sent)
        *sent = machine_allocate(count, sizeof **sent);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t value = 0;
        if (i >= plan->covered_registers)
            value = ((const uint32_t *)probes->at)[i - plan->covered_registers];
        else if (design->variables[i].bytes <= sizeof value)
            memcpy(&value, design->variables[i].at, design->variables[i].bytes);
        if (value != (*sent)[i])
            record_send(channel,
                        (struct rig_record){design->now_ps, RIG_COVER_RECORD, i, .high = value});
        (*sent)[i] = value;
    }
}

#endif

// The C++ that a Verilated design needs. verilate.sh includes it behind the generated code, having
// defined MODEL, DESIGN, INPUTS(X) and OUTPUTS(X), and CORE(name) where lcd_master is the top.
#include "tb/harness/design.h"

#if VM_COVERAGE
#include <verilated_cov.h>
#endif

namespace
{

struct Instance {
    VerilatedContext context;
    MODEL top{(context.threads(1), &context)};
};

MODEL &top_of(void *instance)
{
    return static_cast<Instance *>(instance)->top;
}

void *create(struct signal *signals)
{
    auto *instance = new Instance;
    MODEL &top = instance->top;
#define LIST(name, width) *signals++ = {#name, &top.name, sizeof top.name, width};
    INPUTS(LIST)
    OUTPUTS(LIST)
#ifdef CORE
#define LIST_INNER(name, width) *signals++ = {#name, &CORE(name), sizeof CORE(name), width};
    LIST_INNER(state, 4)
    LIST_INNER(step, 4)
    LIST_INNER(restart, 1)
#endif
    *signals = {};
    top.eval();
    return instance;
}

void destroy(void *instance)
{
    // Verilator 5.006 tears a model down in whichever context was created last.
    Verilated::threadContextp(&static_cast<Instance *>(instance)->context);
    top_of(instance).final();
    delete static_cast<Instance *>(instance);
}

void settle(void *instance)
{
    top_of(instance).eval();
}

inline void tick(MODEL &top)
{
    top.clk = 0;
    top.eval();
    top.clk = 1;
    top.eval();
}

// Skips at most `most` clocks that would change nothing but the timer.
inline uint64_t skip(MODEL &top, uint64_t most)
{
#ifdef CORE
    const auto &ports = *top.rootp;
    if (ports.rsp_valid || ports.rst)
        return 0;
    if (ports.cmd_ready)
        return ports.cmd_valid ? 0 : most;
    if (CORE(done))
        return 0;
    uint64_t clocks = std::min<uint64_t>(CORE(last) - CORE(timer), most);
    CORE(timer) += clocks;
    return clocks;
#else
    return 0;
#endif
}

// The LCD pins and the handshake outputs, side by side. Data outputs matter only with those.
inline uint64_t outputs_of(const MODEL &top)
{
    uint64_t word = 0;
#define PACK(name, width)                                                                          \
    if (width == 1 || __builtin_strcmp(#name, "lcd_db_o") == 0 ||                                  \
        __builtin_strcmp(#name, "lcd_e") == 0)                                                     \
        word = (word << (width)) + top.rootp->name;
    OUTPUTS(PACK)
    return word;
}

uint64_t run(void *instance, uint64_t most, bool jump)
{
    MODEL &top = top_of(instance);
    const uint64_t before = outputs_of(top);
    uint64_t clocks = 0;
    if (jump) {
        do {
            clocks += skip(top, most - clocks - 1);
            tick(top);
        } while (++clocks < most && outputs_of(top) == before);
    } else {
        do
            tick(top);
        while (++clocks < most && outputs_of(top) == before);
    }
    return clocks;
}

void run_bare(void *instance, uint64_t clocks)
{
    MODEL &top = top_of(instance);
    while (clocks--)
        tick(top);
}

void write_coverage(void *instance, const char *path)
{
#if VM_COVERAGE
    static_cast<Instance *>(instance)->context.coveragep()->write(path);
#endif
}

design this_design = {DESIGN, create, destroy, settle, run, run_bare, write_coverage, nullptr};
const bool registered = (design_register(&this_design), true);

} // namespace

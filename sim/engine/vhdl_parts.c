#include "sim/engine/vhdl_parts.h"

#include "sim/netlist/contents.h"
#include "sim/os/files.h"
#include "sim/project/units.h"

#include <inttypes.h>
#include <string.h>

/* Each is a process that works bit by bit. With a soft CPU's, a clock takes about a millisecond. */
enum { MOST_CONFIRMED_PARTS = 100 };

/* Two declarations of one component may have different ports, so each gets an entity of its own. */
struct component {
    const struct unit *holder;
    struct unit unit; /* its tokens */
    const char *entity;
    const struct part *example;
};

typedef VECTOR(struct component) components;

/* ---- The entities ---- */

static void add_component(components *all, struct component new)
{
    EACH (other, *all)
        if (same_ignoring_case(other->entity, new.entity))
            return;
    PUSH(*all, new);
}

static components find_components(const struct design *design)
{
    components all = {0};
    EACH (unit, design->project->needed) {
        const struct tokens *t = &(*unit)->source->tokens;
        for (size_t at = (*unit)->from + 1; t->vhdl && at < (*unit)->to; at++) {
            if (!token_is(t, at - 1, "component") || token_in(t, at - 2, " end : "))
                continue;
            const char *edit = copy_of(design->copies, (*unit)->source)->edits[FOR_SIMULATION][at];
            if (edit && !*edit)
                continue;
            const char *name = token_word(t, at);
            struct unit own = {name, .source = (*unit)->source, .name_at = at, .to = (*unit)->to};
            const char *entity =
                (*unit)->kind == UNIT_PACKAGE
                    ? name
                    : textf("%s_lcdsim%td", name, unit - design->project->needed.items);
            EACH (part, design->netlist->parts)
                if (same_ignoring_case(part->module, name))
                    add_component(&all, (struct component){*unit, own, entity, part});
        }
    }
    return all;
}

static const struct netlist_port *port_named(const struct part *part, const char *name)
{
    EACH (port, part->alone->ports)
        if (same_ignoring_case(port->name, name))
            return port;
    return NULL;
}

/* Our packages of vendors' parts declare an inout as a buffer, which only synthesis needs. */
static const char *mode_of(const struct component *c, const struct declaration *port)
{
    const struct netlist_port *nets = port_named(c->example, port->name);
    if (c->unit.source->rank == RANK_VENDOR && nets && nets->direction == PORT_INOUT)
        return "inout";
    return port->mode_at < port->type_from ? token_word(&c->unit.source->tokens, port->mode_at)
                                           : "in";
}

static void bind_component(const struct design *design, const struct component *c)
{
    const struct tokens *t = &c->unit.source->tokens;
    const char **edits = copy_of(design->copies, c->unit.source)->edits[FOR_SIMULATION];
    declarations ports = entity_declarations(&c->unit, "port");
    EACH (port, ports)
        if (token_is(t, port->mode_at, "buffer"))
            edits[port->mode_at] = mode_of(c, port);
    for (size_t at = c->holder->from; at < c->holder->to; at++)
        if (token_is(t, at, c->unit.name) && !edits[at] &&
            (token_in(t, at - 1, " component : ") ||
             (token_is(t, at - 1, "of") && token_is(t, at + 2, "component"))))
            edits[at] = c->entity;
}

static void write_context(struct buffer *out, const struct design *design, const struct unit *unit)
{
    const struct tokens *t = &unit->source->tokens;
    const char **edits = copy_of(design->copies, unit->source)->edits[FOR_SIMULATION];
    for (size_t at = unit->from; token_in(t, at, " library use context ");)
        for (size_t end = token_find(t, at, unit->to, " ; "); at <= end; at++)
            buffer_add(out, "%s%s", edits[at] ? edits[at] : tokens_text(t, at, at + 1),
                       token_in(t, at, " library use context ; ") ? " " : "");
}

/* Whether these tokens name nothing but the component's generics, or what its package can see. */
static bool is_self_contained(const struct component *c, size_t from, size_t to)
{
    const struct tokens *t = &c->unit.source->tokens;
    declarations generics = entity_declarations(&c->unit, "generic");
    for (size_t at = from; at < to && c->holder->kind != UNIT_PACKAGE; at++) {
        bool is_known = !token_is_name(t, at) || token_in(t, at, " to downto range others ");
        EACH (generic, generics)
            is_known |= token_is(t, at, generic->name);
        if (!is_known)
            return false;
    }
    return true;
}

/* A range or a default is left out if it names what is not visible here. Each instance then brings
 * its own. */
static void write_list(struct buffer *out, const struct component *c, const char *keyword)
{
    const struct tokens *t = &c->unit.source->tokens;
    declarations all = entity_declarations(&c->unit, keyword);
    EACH (item, all) {
        size_t mark_end = item->type_from;
        while (mark_end < item->type_to && !token_in(t, mark_end, " ( range "))
            mark_end++;
        size_t end = token_find(t, item->type_to, c->unit.to, " ; ) ");
        buffer_add(
            out, "%s%s : %s %s", item == all.items ? textf("%s (", keyword) : ";\n", item->name,
            mode_of(c, item),
            tokens_text(t, item->type_from, is_self_contained(c, mark_end, end) ? end : mark_end));
    }
    buffer_add(out, "%s", all.count ? ");\n" : "");
}

/* A vendor's part may have gained generics in the copy. */
static struct component as_edited(const struct design *design, const struct component *c)
{
    const struct tokens *t = &c->unit.source->tokens;
    const char **edits = copy_of(design->copies, c->unit.source)->edits[FOR_SIMULATION];
    struct buffer text = {0};
    for (size_t at = c->unit.name_at, from = at; !token_is(t, at - 1, "end") && at < c->unit.to;
         at++)
        if (edits[at] || token_is(t, at, "end")) {
            buffer_add(&text, "%s %s ", tokens_text(t, from, at), edits[at] ? edits[at] : "end");
            from = at + 1;
        }
    struct source *source = NEW(struct source, 1);
    *source = (struct source){.tokens = tokens_of(buffer_text(&text), true),
                              .rank = c->unit.source->rank};
    struct component edited = *c;
    edited.unit = (struct unit){c->unit.name, .source = source, .to = source->tokens.all.count};
    return edited;
}

static void write_entity(struct buffer *out, const struct design *design, const struct component *c,
                         const char *statements)
{
    EACH (unit, design->project->needed)
        if (*unit == c->holder || ((*unit)->kind == UNIT_MODULE && (*unit)->source->tokens.vhdl &&
                                   same_ignoring_case((*unit)->name, c->holder->name)))
            write_context(out, design, *unit);
    if (c->holder->kind == UNIT_PACKAGE)
        buffer_add(out, "use work.%s.all;", c->holder->name);
    buffer_add(out, "\nuse work.lcdsim_cells.all;\nentity %s is\n", c->entity);
    struct component edited = as_edited(design, c);
    write_list(out, &edited, "generic");
    write_list(out, c, "port");
    buffer_add(out,
               "end entity;\narchitecture netlist of %1$s is\n"
               "signal lcdsim_powered : boolean;\n"
               "constant lcdsim_serial : natural := lcdsim_next_serial;\n"
               "begin\n%2$send architecture;\n\n",
               c->entity, statements);
}

static bool write_file(const struct design *design, const struct buffer *entities,
                       struct diagnostic *error)
{
    const char *cells = file_read(path_join(design->support, "run_ghdl_cells.vhd"), NULL, error);
    return cells && file_write_text(path_join(design->copies->folder, VHDL_PARTS_FILE),
                                    textf("%s%s", cells, buffer_text(entities)), error);
}

bool vhdl_parts_declare(const struct design *design, struct diagnostic *error)
{
    size_t count = design->netlist->parts.count;
    if (design->is_as_synthesised && count > MOST_CONFIRMED_PARTS)
        return refuse(error, "with %zu vendors' parts, GHDL would be far too slow", count);
    components all = find_components(design);
    struct buffer out = {0};
    EACH (c, all) {
        bind_component(design, c);
        write_entity(&out, design, c,
                     textf("process begin lcdsim_list(lcdsim_serial, \"%s\" & "
                           "lcdsim_powered'instance_name); wait; end process;\n",
                           c->entity));
    }
    return file_write_text(path_join(design->copies->folder, VHDL_INSTANCES_FILE), "", error) &&
           write_file(design, &out, error);
}

/* ---- One instance ---- */

struct instance {
    const struct design *design;
    const struct hookup *hookup;
    const struct component *component;
    const struct part *part;
    long serial;
};

/* The same net in the whole netlist, or 0. */
static net_id whole_net(const struct part *part, net_id net)
{
    net_id whole = part->first_net + net - FIRST_NET;
    return net >= FIRST_NET && whole < part->end_net ? whole : 0;
}

/* Instances that are alike may have been taken for each other, so any of them counts. */
static bool reaches_pins(const struct instance *in, net_id net)
{
    EACH (part, in->design->netlist->parts)
        if (part->variant == in->part->variant &&
            (in->hookup->cone->has[whole_net(part, net)] ||
             in->design->netlist->nets.items[whole_net(part, net)].is_bypassed))
            return true;
    return false;
}

/* What drives the outputs that can reach the sensed pins. The other outputs stay at 0. */
static struct cone cone_of_part(const struct instance *in)
{
    const struct netlist *alone = in->part->alone;
    net_list nets = {0};
    EACH (port, alone->ports)
        for (int i = 0; i < port->out.width; i++) {
            net_id net = port->out.bits[i];
            bool counts =
                !driver_of(alone, net) || !whole_net(in->part, net) || reaches_pins(in, net);
            if (counts)
                PUSH(nets, net);
            if (counts || port->direction == PORT_INOUT)
                PUSH(nets, alone->nets.items[net].floats);
        }
    return cone_of(alone, nets, THROUGH_ALL);
}

static void add_input(struct vhdl_process *p, const struct netlist_port *port, const char *name,
                      bool is_scalar)
{
    size_t number = p->reads.count;
    buffer_add(&p->variables, "variable lcdsim_i%zu : bit_vector(%d downto 0) := \"", number,
               port->in.width - 1);
    for (int i = port->in.width; i--;)
        buffer_add(&p->variables, "%d",
                   port->direction == PORT_INOUT ||
                       (!name && p->cone->netlist->nets.items[port->in.bits[i]].starts_high));
    buffer_add(&p->variables, "\";\n");
    PUSH(
        p->reads,
        !name || !port->in.width ? ""
        : is_scalar
            ? textf("lcdsim_i%zu(0) := lcdsim_bit(%s);\n", number, name)
            : textf("for lcdsim_at in %2$s'range loop if abs (lcdsim_at - %2$s'right) < %3$d then\n"
                    "    lcdsim_i%1$zu(abs (lcdsim_at - %2$s'right)) := "
                    "lcdsim_bit(%2$s(lcdsim_at));\n"
                    "end if; end loop;\n",
                    number, name, port->in.width));
}

/* An assignment costs GHDL much time even if it changes nothing, so the last values are kept. */
static void add_output(struct vhdl_process *p, size_t number, int width, const char *name,
                       bool is_scalar)
{
    buffer_add(&p->variables,
               "variable lcdsim_o%1$zu, lcdsim_z%1$zu, lcdsim_p%1$zu, lcdsim_y%1$zu : "
               "bit_vector(%2$d downto 0);\n",
               number, width - 1);
    buffer_add(&p->drives,
               "if not lcdsim_powered or lcdsim_o%1$zu /= lcdsim_p%1$zu or lcdsim_z%1$zu /= "
               "lcdsim_y%1$zu then\n"
               "    lcdsim_p%1$zu := lcdsim_o%1$zu; lcdsim_y%1$zu := lcdsim_z%1$zu;\n",
               number);
    if (is_scalar)
        buffer_add(&p->drives, "    %2$s <= lcdsim_level(lcdsim_o%1$zu, lcdsim_z%1$zu, 0);\n",
                   number, name);
    else
        buffer_add(&p->drives,
                   "    for lcdsim_at in %2$s'range loop %2$s(lcdsim_at) <=\n"
                   "        lcdsim_level(lcdsim_o%1$zu, lcdsim_z%1$zu, abs (lcdsim_at - "
                   "%2$s'right)); end loop;\n",
                   number, name);
    buffer_add(&p->drives, "end if;\n");
}

static bool add_port(const struct instance *in, struct vhdl_process *p,
                     const struct netlist_port *port, struct diagnostic *error)
{
    const struct unit *unit = &in->component->unit;
    const struct tokens *t = &unit->source->tokens;
    declarations all = entity_declarations(unit, "port");
    const struct declaration *found = NULL;
    EACH (item, all)
        found = port_named(in->part, item->name) == port ? item : found;
    if (found &&
        token_in(t, found->type_from, " integer natural positive boolean character std_logic_2d "))
        return refuse_at(
            error, source_place(unit->source, found->type_from),
            "the netlist of %s can stand in for it only if its ports are bits or vectors",
            unit->name);
    const char *mode = found ? mode_of(in->component, found) : "in";
    bool is_scalar = found && token_in(t, found->type_from, " std_logic std_ulogic bit ");
    if (port->out.width && found && !same_ignoring_case(mode, "in"))
        add_output(p, p->names.count, port->out.width, found->name, is_scalar);
    else if (port->out.width && found)
        return refuse_at(error, source_place(unit->source, found->mode_at),
                         "%s is an input here, but the module %s can drive it", found->name,
                         unit->name);
    add_input(p, port, found && !same_ignoring_case(mode, "out") ? found->name : NULL, is_scalar);
    PUSH(p->names, found ? found->name : NULL);
    return true;
}

/* The contents come from the whole netlist, in which their order has been mended. */
static bool add_memory(const struct instance *in, struct vhdl_process *p,
                       const struct memory *memory, struct diagnostic *error)
{
    const struct memory *whole =
        in->design->netlist->memories.items[in->part->first_memory + memory->number];
    bool is_read = false;
    EACH (cell, p->cone->cells)
        is_read |= (*cell)->memory == memory;
    if (!is_read)
        return true;
    buffer_add(&p->variables,
               "type lcdsim_t%1$zu is array (0 to %2$" PRId64 ") of bit_vector(%3$d downto 0);\n"
               "variable lcdsim_m%1$zu : lcdsim_t%1$zu;\n"
               "file lcdsim_f%1$zu : std.textio.text open read_mode is \"%4$s\";\n",
               memory->number, memory->size, memory->width - 1, memory_file_name(whole));
    buffer_add(&p->start,
               "for lcdsim_at in 0 to %2$" PRId64
               " loop lcdsim_load(lcdsim_f%1$zu, lcdsim_m%1$zu(lcdsim_at)); end loop;\n",
               memory->number, memory->size - 1);
    return file_write_text(path_join(in->design->copies->folder, memory_file_name(whole)),
                           memory_file_text(whole), error);
}

/* A PLL's clock and its lock are signals, which run as they do in the netlist's simulation. */
static bool add_generator(const struct instance *in, const struct cell *cell, size_t number,
                          struct buffer *out, struct diagnostic *error)
{
    if (cell->kind == CELL_LOCK && in->hookup->lock_ps) {
        buffer_add(out, "lcdsim_c%zu(0) <= '1' after %" PRId64 " ps;\n", number,
                   in->hookup->lock_ps);
        return true;
    }
    EACH (clock, in->hookup->generated)
        if (clock->at.net == whole_net(in->part, cell->out.bits[0])) {
            buffer_add(out,
                       "process begin wait for 1 fs; loop wait for %2$" PRId64
                       " ps; lcdsim_c%1$zu(0) <= '1';\n"
                       "    wait for %3$" PRId64
                       " ps; lcdsim_c%1$zu(0) <= '0'; end loop; end process;\n",
                       number, clock->period_ps - clock->period_ps / 2, clock->period_ps / 2);
            return true;
        }
    /* One that is out of reach of the sensed pins has no frequency, and stays low. */
    return !in->hookup->cone->has[whole_net(in->part, cell->out.bits[0])] ||
           refuse(error, "the frequency of the clock from %s is not known", in->part->path);
}

static bool write_instance(const struct instance *in, struct buffer *out, struct diagnostic *error)
{
    struct cone cone = cone_of_part(in);
    struct vhdl_process process = {.cone = &cone};
    struct buffer generators = {0};
    buffer_add(out, "lcdsim_g%1$ld : if lcdsim_serial = %1$ld generate\n", in->serial);
    for (size_t number = 0; number < cone.cells.count; number++) {
        const struct cell *cell = cone.cells.items[number];
        if (cell->kind != CELL_CLOCK && cell->kind != CELL_LOCK)
            continue;
        buffer_add(out, "signal lcdsim_c%zu : bit_vector(0 downto 0);\n", number);
        if (!add_generator(in, cell, number, &generators, error))
            return false;
    }
    EACH (port, cone.netlist->ports)
        if (!add_port(in, &process, port, error))
            return false;
    EACH (memory, cone.netlist->memories)
        if (!add_memory(in, &process, *memory, error))
            return false;
    /* The inputs settle at time 0, and no change before that is an edge. */
    buffer_add(out, "begin\nlcdsim_powered <= true after 1 fs;\n%s", buffer_text(&generators));
    bool ok = vhdl_write_process(&process, out, error);
    buffer_add(out, "end generate;\n");
    return ok;
}

/* ---- The file ---- */

bool vhdl_parts_can_run(const struct design *design, const struct hookup *hookup,
                        struct diagnostic *error)
{
    EACH (cell, hookup->cone->cells) {
        const struct missing *missing = (*cell)->missing;
        if (missing && (missing->why || design->netlist->parts.count))
            return refuse_at(error, missing->place,
                             "the module %s %s, and it can reach the LCD's pins", missing->module,
                             missing->why ? textf("cannot be simulated (%s)", missing->why)
                                          : "is missing");
    }
    return true;
}

bool vhdl_parts_write(const struct design *design, const struct hookup *hookup,
                      struct diagnostic *error)
{
    components all = find_components(design);
    vhdl_instances listed = {0};
    struct buffer out = {0};
    if (!vhdl_match_instances(design, &listed, error))
        return false;
    EACH (c, all) {
        struct buffer statements = {0};
        struct buffer known = {0};
        EACH (item, listed) {
            if (strcmp(item->entity, c->entity) != 0)
                continue;
            struct instance in = {design, hookup, c, item->part, item->serial};
            buffer_add(&known,
                       " or (lcdsim_serial = %ld and lcdsim_powered'instance_name = "
                       "\":lcdsim_run(wrapper):lcdsim_dut@%s\")\n",
                       item->serial, item->path);
            if (in.part && !write_instance(&in, &statements, error))
                return false;
        }
        buffer_add(&statements,
                   "assert false%s report \"this instance has no netlist\" severity failure;\n",
                   buffer_text(&known));
        write_entity(&out, design, c, statements.text);
    }
    return write_file(design, &out, error);
}

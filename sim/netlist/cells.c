/* Yosys's cells, as they are straight after `proc`, into ours. */
#include "sim/netlist/scope.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_MEMORY_WORDS = 1 << 24 };

struct reading {
    struct scope *scope;
    struct netlist *netlist;
    json_t *json, *parameters;
    struct cell cell;
};

int64_t json_bits_value(json_t *object, const char *key)
{
    uint64_t value = 0;
    for (const char *bit = json_string_value(json_object_get(object, key)); bit && *bit; bit++)
        value = value << 1 | (*bit == '1');
    return (int64_t)value;
}

static json_t *connection(const struct reading *r, const char *port)
{
    return json_object_get(json_object_get(r->json, "connections"), port);
}

static struct bus_of_nets input(const struct reading *r, const char *port)
{
    return scope_bus(r->scope, connection(r, port));
}

/* The net that is 1 while bit `i` of the port is active. */
static struct bus_of_nets active(const struct reading *r, const char *port, int i)
{
    struct bus_of_nets bit = bus_part(input(r, port), i, 1);
    if (json_bits_value(r->parameters, phrase("%s_POLARITY", port).s))
        return bit;
    return bus_filled(1, netlist_gate(r->netlist, "$not", bit, (struct bus_of_nets){0}));
}

static void drive(struct reading *r, struct bus_of_nets wires)
{
    struct cell *cell = netlist_add(r->netlist, r->cell, wires.width);
    for (int i = 0; i < wires.width; i++) {
        struct net *nets = r->netlist->nets.items;
        if (cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH) {
            nets[cell->out.bits[i]].has_initial_value = nets[wires.bits[i]].has_initial_value;
            nets[cell->out.bits[i]].starts_high = nets[wires.bits[i]].starts_high;
            nets[cell->out.bits[i]].starts_floating = nets[wires.bits[i]].starts_floating;
        }
        wires_feed(r->scope->wires, wires.bits[i], cell->out.bits[i]);
    }
}

/* Whether the port is given a constant that has an X or a Z in it. */
static bool is_undefined_constant(const struct reading *r, const char *port)
{
    bool is_undefined = false;
    for (size_t i = 0; i < json_array_size(connection(r, port)); i++) {
        const char *level = json_string_value(json_array_get(connection(r, port), i));
        if (!level)
            return false;
        is_undefined |= *level == 'x' || *level == 'z';
    }
    return is_undefined;
}

/* No value in an FPGA is equal to such a constant, be it a case's item or an operand of ===. */
static bool compares_with_undefined(const struct reading *r)
{
    return cell_is_one_of(&r->cell, " $eq $eqx $nex ") &&
           (is_undefined_constant(r, "A") || is_undefined_constant(r, "B"));
}

static bool read_operation(struct reading *r)
{
    r->cell.in[IN_A] = input(r, "A");
    r->cell.in[IN_B] = input(r, "B");
    r->cell.is_signed[IN_A] = json_bits_value(r->parameters, "A_SIGNED");
    r->cell.is_signed[IN_B] = json_bits_value(r->parameters, "B_SIGNED");
    if (compares_with_undefined(r)) {
        r->cell.in[IN_A] = bus_filled(1, NET_0);
        r->cell.in[IN_B] = bus_filled(1, NET_1);
    }
    drive(r, input(r, "Y"));
    return true;
}

static bool read_select(struct reading *r)
{
    r->cell.in[IN_S] = input(r, "S");
    return read_operation(r);
}

static bool read_tristate(struct reading *r)
{
    r->cell.in[IN_S] = input(r, "EN");
    r->cell.in[IN_B] = input(r, "A");
    r->cell.in[IN_A] = bus_filled(r->cell.in[IN_B].width, NET_Z);
    drive(r, input(r, "Y"));
    return true;
}

static void read_clock(struct reading *r)
{
    r->cell.in[IN_CLOCK] = input(r, "CLK");
    r->cell.falling = !json_bits_value(r->parameters, "CLK_POLARITY");
}

static void read_storage(struct reading *r)
{
    const char *name = scope_bit(r->scope, json_array_get(connection(r, "Q"), 0))->name;
    r->cell.name = name ? textf("%s%s%s", r->scope->path, *r->scope->path ? "." : "", name) : NULL;
    r->cell.in[IN_D] = input(r, "D");
    read_clock(r);
}

static struct bus_of_nets constant(const char *bits, int width)
{
    struct bus_of_nets bus = bus_filled(width, NET_0);
    for (int i = 0, length = (int)strlen(bits); i < MIN(width, length); i++)
        bus.bits[i] = bits[length - 1 - i] == '1'   ? NET_1
                      : bits[length - 1 - i] == 'z' ? NET_Z
                                                    : NET_0;
    return bus;
}

static bool read_register(struct reading *r)
{
    const char *value = json_string_value(json_object_get(r->parameters, "ARST_VALUE"));
    read_storage(r);
    if (value) {
        r->cell.in[IN_LOAD] = active(r, "ARST", 0);
        r->cell.in[IN_LOADED] = constant(value, r->cell.in[IN_D].width);
    } else if (connection(r, "ALOAD")) {
        r->cell.in[IN_LOAD] = active(r, "ALOAD", 0);
        r->cell.in[IN_LOADED] = input(r, "AD");
    }
    drive(r, input(r, "Q"));
    return true;
}

/* Each bit has a set and a clear of its own, and the clear wins. */
static bool read_set_and_clear(struct reading *r)
{
    read_storage(r);
    struct bus_of_nets d = r->cell.in[IN_D];
    for (int i = 0; i < d.width; i++) {
        struct bus_of_nets clear = active(r, "CLR", i);
        r->cell.in[IN_D] = bus_part(d, i, 1);
        r->cell.in[IN_CLOCK] = input(r, "CLK");
        r->cell.in[IN_LOAD] =
            bus_filled(1, netlist_gate(r->netlist, "$or", active(r, "SET", i), clear));
        r->cell.in[IN_LOADED] = bus_filled(
            1, netlist_gate(r->netlist, "$not", active(r, "CLR", i), (struct bus_of_nets){0}));
        drive(r, bus_part(input(r, "Q"), i, 1));
    }
    return true;
}

static bool read_latch(struct reading *r)
{
    const char *value = json_string_value(json_object_get(r->parameters, "ARST_VALUE"));
    read_storage(r);
    r->cell.in[IN_LOAD] = active(r, "EN", 0);
    if (value) { /* a reset opens the latch, and puts its value in front of it */
        struct bus_of_nets d = r->cell.in[IN_D];
        struct cell select = {CELL_SELECT,
                              .in = {d, constant(value, d.width), active(r, "ARST", 0)},
                              .place = r->cell.place};
        r->cell.in[IN_D] = bus_part(netlist_add(r->netlist, select, d.width)->out, 0, d.width);
        r->cell.in[IN_LOAD] = bus_filled(
            1, netlist_gate(r->netlist, "$or", r->cell.in[IN_LOAD], active(r, "ARST", 0)));
    }
    drive(r, input(r, "Q"));
    return true;
}

void scope_read_memories(struct scope *scope)
{
    struct netlist *netlist = scope->wires->netlist;
    const char *name = NULL;
    json_t *json = NULL;
    scope->first_memory = netlist->memories.count;
    json_object_foreach (json_object_get(scope->module, "memories"), name, json) {
        struct memory *memory = NEW(struct memory, 1);
        memory->name = textf("%s", name);
        memory->place = scope_place(scope, json);
        memory->width = (int)json_integer_value(json_object_get(json, "width"));
        memory->first = json_integer_value(json_object_get(json, "start_offset"));
        memory->size = json_integer_value(json_object_get(json, "size"));
        memory->number = netlist->memories.count;
        PUSH(netlist->memories, memory);
        PUSH(scope->memory_names, name);
    }
}

static bool read_memory_port(struct reading *r)
{
    const char *id = json_string_value(json_object_get(r->parameters, "MEMID"));
    for (size_t i = 0; id && i < r->scope->memory_names.count; i++)
        if (strcmp(r->scope->memory_names.items[i], id + (*id == '\\')) == 0)
            r->cell.memory = r->netlist->memories.items[r->scope->first_memory + i];
    r->cell.in[IN_ADDRESS] = input(r, "ADDR");
    if (r->cell.memory && r->cell.memory->first < 0 && r->cell.in[IN_ADDRESS].width != 32)
        return refuse_at(
            r->scope->error, r->cell.place,
            "Yosys does not say whether this index, of an array with a negative bound, is signed");
    bool clocked = json_bits_value(r->parameters, "CLK_ENABLE");
    return (r->cell.memory && r->cell.memory->size <= LARGEST_MEMORY_WORDS &&
            clocked == (r->cell.kind == CELL_WRITE)) ||
           refuse_at(r->scope->error, r->cell.place,
                     "this memory has over %d words, or is written with no clock",
                     LARGEST_MEMORY_WORDS);
}

static bool read_read(struct reading *r)
{
    if (!read_memory_port(r))
        return false;
    drive(r, input(r, "DATA"));
    return true;
}

static bool read_write(struct reading *r)
{
    if (!read_memory_port(r))
        return false;
    read_clock(r);
    r->cell.in[IN_D] = input(r, "DATA");
    r->cell.in[IN_ENABLE] = input(r, "EN");
    r->cell.order = json_bits_value(r->parameters, "PORTID");
    drive(r, (struct bus_of_nets){0});
    return true;
}

static bool read_contents(struct reading *r)
{
    if (!read_memory_port(r))
        return false;
    struct memory_word word = {json_bits_value(r->parameters, "PRIORITY"), r->cell.in[IN_ADDRESS],
                               input(r, "DATA"), input(r, "EN"), r->cell.place};
    PUSH(r->cell.memory->contents, word);
    return true;
}

/* What our models of the vendors' PLLs and oscillators are built on: vendor/common.v. */
static bool read_generator(struct reading *r)
{
    double multiply = (double)json_bits_value(r->parameters, "MULTIPLY");
    r->cell.ratio = multiply > 0 ? (double)json_bits_value(r->parameters, "DIVIDE") / multiply : 0;
    r->cell.period_ps = (double)json_bits_value(r->parameters, "PERIOD_PS");
    r->cell.in[IN_REFERENCE] = input(r, "reference");
    r->cell.name = r->scope->path;
    drive(r, input(r, "out"));
    return true;
}

static bool read_pull_up(struct reading *r)
{
    PUSH(r->netlist->pulled_up, input(r, "pad"));
    return true;
}

static bool ignore(struct reading *r)
{
    (void)r;
    return true;
}

static const struct reader {
    const char *types;
    enum cell_kind kind;
    bool (*read)(struct reading *reading);
} readers[] = {
    {" $mux $pmux ", CELL_SELECT, read_select},
    {" $tribuf ", CELL_SELECT, read_tristate},
    {" $dff $adff $aldff ", CELL_REGISTER, read_register},
    {" $dffsr ", CELL_REGISTER, read_set_and_clear},
    {" $dlatch $adlatch ", CELL_LATCH, read_latch},
    {" $memrd $memrd_v2 ", CELL_READ, read_read},
    {" $memwr_v2 ", CELL_WRITE, read_write},
    {" $meminit $meminit_v2 ", CELL_READ, read_contents},
    {" lcdsim_clock ", CELL_CLOCK, read_generator},
    {" lcdsim_lock ", CELL_LOCK, read_generator},
    {" lcdsim_pull_up ", CELL_BITWISE, read_pull_up},
    {" $assert $assume $cover $check $print $scopeinfo $specify2 $specify3 ", CELL_READ, ignore},
};

static const struct reader *reader_for(const char *type)
{
    for (size_t i = 0; i < COUNT(readers); i++)
        if (strstr(readers[i].types, phrase(" %s ", type).s))
            return &readers[i];
    return NULL;
}

bool is_built_in(const char *type)
{
    return reader_for(type) || (*type == '$' && !starts_with(type, "$paramod"));
}

bool scope_read_cell(struct scope *scope, json_t *cell)
{
    const char *type = json_string_value(json_object_get(cell, "type"));
    struct reading r = {
        scope, scope->wires->netlist, cell, json_object_get(cell, "parameters"),
        .cell = {.operation = operation_named(type), .place = scope_place(scope, cell)}};
    const struct reader *reader = r.cell.operation ? NULL : reader_for(type);
    if (!reader && !r.cell.operation)
        return refuse_at(scope->error, r.cell.place,
                         "Yosys made a %s cell of this, which is not simulated", type);
    r.cell.kind = reader ? reader->kind : r.cell.operation->kind;
    return reader ? reader->read(&r) : read_operation(&r);
}

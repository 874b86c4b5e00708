/* Icarus Verilog has no DPI, so the functions of hdl.h and rig.h become system functions of the
 * same names. */
#include "sim/bindings/hdl.h"
#include "sim/bindings/rig.h"

#include <stddef.h>
#include <vpi_user.h>

enum function { PUT, SENSE, OPEN, UPDATE, WAKE_NS, ROW, ERRORS, STEP, DRIVE, FUNCTION_COUNT };

static char names[FUNCTION_COUNT][24] = {
    [PUT] = "$lcdsim_hdl_put",         [SENSE] = "$lcdsim_hdl_rig_sense",
    [OPEN] = "$lcdsim_hdl_open",       [UPDATE] = "$lcdsim_hdl_update",
    [WAKE_NS] = "$lcdsim_hdl_wake_ns", [ROW] = "$lcdsim_hdl_row",
    [ERRORS] = "$lcdsim_hdl_errors",   [STEP] = "$lcdsim_hdl_rig_step",
    [DRIVE] = "$lcdsim_hdl_rig_drive",
};

static bool is_task(enum function function)
{
    return function == PUT || function == SENSE;
}

static int call(enum function function, const double *a)
{
    switch (function) {
    case PUT: lcdsim_hdl_put((int)a[0]); return 0;
    case SENSE: lcdsim_hdl_rig_sense((int)a[0], (int)a[1], (int)a[2], (int)a[3]); return 0;
    case STEP: return lcdsim_hdl_rig_step(a[0]);
    case DRIVE: return lcdsim_hdl_rig_drive((int)a[0]);
    case OPEN: return lcdsim_hdl_open(a[0], (int)a[1], (int)a[2]);
    case UPDATE: return lcdsim_hdl_update((int)a[0], a[1], (int)a[2], (int)a[3], (int)a[4]);
    case WAKE_NS: return lcdsim_hdl_wake_ns((int)a[0], (int)a[1]);
    case ROW: return lcdsim_hdl_row((int)a[0], a[1], (int)a[2], (int)a[3]);
    default: return lcdsim_hdl_errors((int)a[0], a[1]);
    }
}

static PLI_INT32 on_call(PLI_BYTE8 *name)
{
    vpiHandle self = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle list = vpi_iterate(vpiArgument, self);
    double arguments[5] = {0};
    size_t count = 0;
    for (vpiHandle argument = NULL; (argument = vpi_scan(list));) {
        s_vpi_value value = {.format = vpiRealVal};
        vpi_get_value(argument, &value);
        arguments[count++ % 5] = value.value.real;
    }
    enum function function = (enum function)((size_t)(name - names[0]) / sizeof names[0]);
    s_vpi_value result = {.format = vpiIntVal, .value.integer = call(function, arguments)};
    if (!is_task(function))
        vpi_put_value(self, &result, NULL, vpiNoDelay);
    return 0;
}

static PLI_INT32 on_end(p_cb_data unused)
{
    (void)unused;
    s_vpi_time now = {.type = vpiSimTime};
    vpi_get_time(NULL, &now);
    double now_ns = (double)((uint64_t)now.high << 32 | now.low);
    for (int exponent = vpi_get(vpiTimePrecision, NULL); exponent < -9; exponent++)
        now_ns /= 10;
    lcdsim_hdl_rig_end(now_ns);
    lcdsim_hdl_end(now_ns);
    return 0;
}

static void register_functions(void)
{
    for (enum function function = 0; function < FUNCTION_COUNT; function++)
        vpi_register_systf(&(s_vpi_systf_data){.type = is_task(function) ? vpiSysTask : vpiSysFunc,
                                               .sysfunctype = vpiSysFuncInt,
                                               .tfname = names[function],
                                               .calltf = on_call,
                                               .user_data = names[function]});
    vpi_register_cb(&(s_cb_data){.reason = cbEndOfSimulation, .cb_rtn = on_end});
}

void (*vlog_startup_routines[])(void) = {register_functions, NULL};

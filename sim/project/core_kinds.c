#include "sim/project/core_kinds.h"

#include "sim/project/cores.h"

static const struct core_port block_ports[] = {
    {"clka", NULL, "01234", NULL, false},
    {"rsta", NULL, "0234", "C_HAS_RSTA", false},
    {"ena", NULL, "01234", "C_HAS_ENA", false},
    {"regcea", NULL, "0234", "C_HAS_REGCEA", false},
    {"wea", "C_WEA_WIDTH", "012", NULL, false},
    {"addra", "C_ADDRA_WIDTH", "01234", NULL, false},
    {"dina", "C_WRITE_WIDTH_A", "012", NULL, false},
    {"douta", "C_READ_WIDTH_A", "0234", NULL, true},
    {"clkb", NULL, "124", NULL, false},
    {"rstb", NULL, "124", "C_HAS_RSTB", false},
    {"enb", NULL, "124", "C_HAS_ENB", false},
    {"regceb", NULL, "124", "C_HAS_REGCEB", false},
    {"web", "C_WEB_WIDTH", "2", NULL, false},
    {"addrb", "C_ADDRB_WIDTH", "124", NULL, false},
    {"dinb", "C_WRITE_WIDTH_B", "2", NULL, false},
    {"doutb", "C_READ_WIDTH_B", "124", NULL, true},
    {"rsta_busy", NULL, "01234", "C_EN_SAFETY_CKT", true},
    {"rstb_busy", NULL, "124", "C_EN_SAFETY_CKT", true},
    {0},
};

#define OPTIONAL(name, width, is_output)                                                           \
    {                                                                                              \
        name, width, "01234", "C_HAS_" name, is_output                                             \
    }
static const struct core_port distributed_ports[] = {
    {"a", "C_ADDR_WIDTH", "01234", NULL, false},
    OPTIONAL("d", "C_WIDTH", false),
    OPTIONAL("dpra", "C_ADDR_WIDTH", false),
    OPTIONAL("clk", NULL, false),
    OPTIONAL("we", NULL, false),
    OPTIONAL("i_ce", NULL, false),
    OPTIONAL("qspo_ce", NULL, false),
    OPTIONAL("qdpo_ce", NULL, false),
    OPTIONAL("qdpo_clk", NULL, false),
    OPTIONAL("qspo_rst", NULL, false),
    OPTIONAL("qdpo_rst", NULL, false),
    OPTIONAL("qspo_srst", NULL, false),
    OPTIONAL("qdpo_srst", NULL, false),
    OPTIONAL("spo", "C_WIDTH", true),
    OPTIONAL("dpo", "C_WIDTH", true),
    OPTIONAL("qspo", "C_WIDTH", true),
    OPTIONAL("qdpo", "C_WIDTH", true),
    {0},
};

// clang-format off
#define OLDER_PORTS(x, address_width, width) \
    {"addr" x, address_width, "", NULL, false}, {"clk" x, NULL, "", NULL, false}, \
    {"din" x, width, "", NULL, false}, {"dout" x, width, "", NULL, true}, \
    {"en" x, NULL, "", NULL, false}, {"nd" x, NULL, "", NULL, false}, \
    {"rfd" x, NULL, "", NULL, true}, {"rdy" x, NULL, "", NULL, true}, \
    {"sinit" x, NULL, "", NULL, false}, {"we" x, NULL, "", NULL, false}
#define OLDER_NUMBERS(x, _x) \
    "C_ADDR" x "_WIDTH C_WIDTH" _x " C_PIPE_STAGES" _x " C_REG_INPUTS" x " C_WRITE_MODE" x \
    " C_HAS_EN" x " C_HAS_WE" x " C_HAS_SINIT" x " C_YCLK" x "_IS_RISING C_YEN" x "_IS_HIGH" \
    " C_YWE" x "_IS_HIGH C_YSINIT" x "_IS_HIGH"
#define WIZARD_TEXTS(n) " C_CLKOUT" #n "_OUT_FREQ C_CLKOUT" #n "_PHASE C_CLKOUT" #n "_DUTY_CYCLE"
// clang-format on

static const struct core_port single_ports[] = {OLDER_PORTS("", "C_ADDR_WIDTH", "C_WIDTH"), {0}};
static const struct core_port dual_ports[] = {
    OLDER_PORTS("a", "C_ADDRA_WIDTH", "C_WIDTH_A"),
    OLDER_PORTS("b", "C_ADDRB_WIDTH", "C_WIDTH_B"),
    {0},
};

static const struct core_port wizard_ports[] = {
    {"primary", NULL, "", NULL, false},
    {"reset", NULL, "", "C_USE_RESET", false},
    {"locked", NULL, "", "C_USE_LOCKED", true},
    {"clk_out1", NULL, "", NULL, true},
    {"clk_out2", NULL, "", "C_CLKOUT2_USED", true},
    {"clk_out3", NULL, "", "C_CLKOUT3_USED", true},
    {"clk_out4", NULL, "", "C_CLKOUT4_USED", true},
    {"clk_out5", NULL, "", "C_CLKOUT5_USED", true},
    {"clk_out6", NULL, "", "C_CLKOUT6_USED", true},
    {"clk_out7", NULL, "", "C_CLKOUT7_USED", true},
    {0},
};

static const struct core_kind kinds[] = {
    {"lcdsim_blk_mem_gen", "C_READ_WIDTH_A", "C_LOAD_INIT_FILE", "C_INIT_FILE_NAME",
     "C_MEM_TYPE C_USE_DEFAULT_DATA C_READ_WIDTH_A C_WRITE_WIDTH_A C_READ_DEPTH_A C_WRITE_DEPTH_A "
     "C_READ_WIDTH_B C_WRITE_WIDTH_B C_ADDRA_WIDTH C_ADDRB_WIDTH C_WEA_WIDTH C_WEB_WIDTH "
     "C_HAS_MEM_OUTPUT_REGS_A C_HAS_MUX_OUTPUT_REGS_A C_HAS_REGCEA C_RSTRAM_A "
     "C_HAS_MEM_OUTPUT_REGS_B C_HAS_MUX_OUTPUT_REGS_B C_HAS_REGCEB C_RSTRAM_B "
     "C_MUX_PIPELINE_STAGES C_INTERFACE_TYPE C_ENABLE_32BIT_ADDRESS C_USE_BRAM_BLOCK",
     "C_DEFAULT_DATA C_INITA_VAL C_INITB_VAL C_WRITE_MODE_A C_WRITE_MODE_B C_RST_TYPE "
     "C_RST_PRIORITY_A C_RST_PRIORITY_B",
     block_ports, MEMORY},
    {"lcdsim_dist_mem_gen", "C_READ_MIF", "C_READ_MIF", "C_MEM_INIT_FILE",
     "C_WIDTH C_DEPTH C_ADDR_WIDTH C_MEM_TYPE C_REG_A_D_INPUTS C_REG_DPRA_INPUT C_QUALIFY_WE "
     "C_PIPELINE_STAGES C_HAS_QDPO_CLK C_QCE_JOINED C_SYNC_ENABLE",
     "C_DEFAULT_DATA", distributed_ports, MEMORY},
    {"lcdsim_blkmemsp", "C_SINIT_VALUE", "C_HAS_DEFAULT_DATA", "C_MEM_INIT_FILE",
     "C_DEPTH " OLDER_NUMBERS("", ""), "C_DEFAULT_DATA C_SINIT_VALUE", single_ports, OLDER_MEMORY},
    {"lcdsim_blkmemdp", "C_SINITA_VALUE", "C_HAS_DEFAULT_DATA", "C_MEM_INIT_FILE",
     "C_DEPTH_A " OLDER_NUMBERS("A", "_A") " " OLDER_NUMBERS("B", "_B"),
     "C_DEFAULT_DATA C_SINITA_VALUE C_SINITB_VALUE", dual_ports, OLDER_MEMORY},
    {"lcdsim_clk_wiz", "C_CLKOUT1_OUT_FREQ", NULL, NULL, "C_NUM_OUT_CLKS C_USE_RESET C_RESET_LOW",
     "C_PRIM_IN_FREQ" WIZARD_TEXTS(1) WIZARD_TEXTS(2) WIZARD_TEXTS(3) WIZARD_TEXTS(4)
         WIZARD_TEXTS(5) WIZARD_TEXTS(6) WIZARD_TEXTS(7),
     wizard_ports, CLOCK_WIZARD},
};

const struct core_kind *core_kind_of(const strings *settings)
{
    for (size_t i = 0; i < COUNT(kinds); i++)
        if (core_setting(settings, kinds[i].mark) &&
            (kinds[i].family != MEMORY || core_setting(settings, "C_MEM_TYPE")))
            return &kinds[i];
    return NULL;
}

/* Which files and which top a folder gives. */
#include "sim/os/files.h"
#include "sim/project/folder.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

static const char *with_lcd(const char *name)
{
    return textf("module %s (input clk, output lcd_e, lcd_rs); assign lcd_e = clk; endmodule\n",
                 name);
}

static const char *top_chosen(void)
{
    struct project project;
    struct diagnostic error;
    return scratch_project(&project, &error) ? project.top->name : diagnostic_text(&error);
}

TEST(the_top_goes_by_the_strongest_evidence)
{
    scratch_file("adder.v", "module adder (input a, output y); assign y = a; endmodule");
    scratch_file("sub/deep.v", with_lcd("deep"));
    assert_string_equal(top_chosen(), "deep");
    scratch_file("near.v", with_lcd("near"));
    assert_string_equal(top_chosen(), "near");
    scratch_file("deep.pcf", "set_io clk 1\nset_io lcd_e 2\nset_io lcd_rs 3\n");
    assert_string_equal(top_chosen(), "deep");
    scratch_file("x.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY adder\n");
    assert_string_equal(top_chosen(), "adder");
}

TEST(a_part_that_is_commented_out_is_no_top_unless_a_project_says_so)
{
    const char *board = "module board (input clk, output lcd_e, lcd_rs); assign lcd_e = clk;";
    scratch_file("old.v", with_lcd("old"));
    scratch_file("board.v", textf("%s\n%s\nendmodule", board, "// See old (the first draft)."));
    assert_mentions(top_chosen(), "--top board or --top old");
    scratch_file("board.v",
                 textf("%s\n%s\nendmodule", board, "// old part (clk,\n//     lcd_e, lcd_rs);"));
    assert_string_equal(top_chosen(), "board");
    scratch_file("x.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY old\n");
    scratch_file("y.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY gone\n");
    assert_string_equal(top_chosen(), "old");
}

TEST(all_possible_tops_are_offered)
{
    for (int i = 0; i < 100; i++)
        scratch_file(textf("t%d.v", i), with_lcd(textf("a_long_name_for_top_%d_", i)));
    const char *message = top_chosen();
    for (int i = 0; i < 100; i++)
        assert_mentions(message, textf("--top a_long_name_for_top_%d_", i));
}

TEST(two_modules_of_one_name_are_both_named)
{
    struct project project;
    struct diagnostic error;
    scratch_file("top.v", "module top (input clk, output lcd_e); part p (clk, lcd_e); endmodule");
    scratch_file("a/x.v", "module part (input a, output y); assign y = a; endmodule");
    scratch_file("b/x.v", "\nmodule part (input a, output y); assign y = !a; endmodule");
    assert_false(scratch_project(&project, &error));
    assert_int_equal(error.places.count, 2);
    assert_true(ends_with(place_text(error.places.items[0]), "a/x.v:1"));
    assert_true(ends_with(place_text(error.places.items[1]), "b/x.v:2"));
}

TEST(a_folder_is_passed_over_only_if_a_tool_has_made_it)
{
    static const struct {
        const char *folder, *other_file;
        bool is_passed_over;
    } cases[] = {
        {"db", "notes.txt", false},
        {"db", "x.qpf", true},
        {"db", "db/x.cdb", true},
        {"db", "x.xpr", false},
        {"simulation", "notes.txt", false},
        {"simulation", "x.qsf", true},
        {"isim", "x.xise", true},
        {"xst", "notes.txt", false},
        {"my.sim", "notes.txt", false},
        {"x.sim", "x.xpr", true},
        {"incremental_db", "notes.txt", true},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct listing listing = {0};
        const char *source = scratch_file(textf("%s/a.v", cases[i].folder), "");
        scratch_file(cases[i].other_file, "");
        assert_true(folder_list(scratch_folder(), &listing, NULL));
        assert_int_equal(strings_have(&listing.files, source), !cases[i].is_passed_over);
        assert_int_equal(listing.passed_over.count, cases[i].is_passed_over);
        scratch_remove();
    }
}

static struct project opened(void)
{
    struct project project;
    struct diagnostic error;
    if (!scratch_project(&project, &error))
        fail_msg("%s", diagnostic_text(&error));
    return project;
}

static bool uses_file(const char *ending)
{
    struct project project = opened();
    bool found = false;
    EACH (unit, project.needed)
        found |= ends_with((*unit)->source->path, ending);
    return found;
}

TEST(an_incomplete_project_file_falls_back_to_the_folder)
{
    static const char *const projects[][2] = {
        {"board.qpf", "PROJECT_REVISION = \"board\"\n"},
        {"pins.qsf", "set_location_assignment PIN_1 -to clk\n"},
        {"cut.xpr", "<Project><FileSets>"},
    };
    scratch_file("top.v", with_lcd("top"));
    for (size_t i = 0; i < COUNT(projects); i++) {
        const char *path = scratch_file(projects[i][0], projects[i][1]);
        struct project project = opened();
        assert_string_equal(project.top->name, "top");
        assert_mentions(project.notes.items[0].cause, projects[i][0]);
        remove(path);
    }
}

TEST(a_top_that_is_no_hdl_is_called_what_it_is)
{
    static const char *const forms[][3] = {
        {"board.bdf", "", "a schematic"},
        {"board.ngc", "", "a closed netlist"},
        {"board.qsys", "<module kind=\"altera_nios2_gen2\"/>", "a Nios II"},
        {"board.bd", "xilinx.com:ip:microblaze:11.0", "a MicroBlaze"},
    };
    scratch_file("core.v", with_lcd("lcd_core"));
    scratch_file("board.qsf", "");
    for (size_t i = 0; i < COUNT(forms); i++) {
        const char *path = scratch_file(forms[i][0], forms[i][1]);
        assert_mentions(top_chosen(), forms[i][2]);
        assert_mentions(top_chosen(), "--top lcd_core");
        remove(path);
    }
}

TEST(of_two_tops_one_has_all_pins_or_more_of_the_constrained_ones)
{
    scratch_file("a.v", "module draft (input clk, output lcd_e); assign lcd_e = clk; endmodule");
    scratch_file("b.v", with_lcd("small"));
    assert_string_equal(top_chosen(), "small");
    scratch_file(
        "c.v",
        "module large (input clk, key, output lcd_e, lcd_rs); assign lcd_e = key; endmodule");
    assert_mentions(top_chosen(), "more than one");
    scratch_file("x.pcf",
                 "set_io clk 1\nset_io lcd_e 2\nset_io lcd_rs 3\nset_io key 4\nset_io led 5\n");
    assert_string_equal(top_chosen(), "large");
}

TEST(of_twins_the_one_whose_ports_fit_is_taken)
{
    static const char *const tops[][2] = {
        {"top.v",
         "module top (input c, output lcd_e); part p (.a(c), .b(c), .y(lcd_e)); endmodule"},
        {"top.v", "module top (input c, output lcd_e); part #(1) p (c, c, lcd_e); endmodule"},
        {"top.vhd", "entity top is port (c : bit; lcd_e : out bit); end; architecture r of top is "
                    "begin p : entity work.part port map (a => c, b => c, y => lcd_e); end;"},
        {"top.vhd",
         "entity top is port (c : bit; lcd_e : out bit); end; architecture r of top is component "
         "part port (a, b : bit; y : out bit); end component; begin p : part port map (a => c, y "
         "=> lcd_e); end;"},
    };
    scratch_file("part.v", "module part (input a, output y); assign y = a; endmodule");
    scratch_file("newer.v", "module part (input a, b, output y); assign y = b; endmodule");
    for (size_t i = 0; i < COUNT(tops); i++) {
        const char *path = scratch_file(tops[i][0], tops[i][1]);
        assert_true(uses_file("newer.v"));
        remove(path);
    }
}

TEST(a_broken_twin_loses)
{
    const char *top = with_lcd("top");
    scratch_file("all.v", textf("File tree: top\n%s", top));
    scratch_file("src/top.v", top);
    assert_true(uses_file("src/top.v"));
}

TEST(the_copy_for_synthesis_beats_the_one_for_simulation)
{
    scratch_file("top.v", "module top (input c, output lcd_e); part p (c, lcd_e); endmodule");
    scratch_file("ip/sim/part.v", "module part (input a, output y); assign y = a; endmodule");
    scratch_file("ip/synth/part.v", "module part (input a, output y); assign y = !a; endmodule");
    assert_true(uses_file("synth/part.v"));
}

TEST(a_copy_of_lcdsim_gives_only_its_cores)
{
    scratch_file("src/top.v", "module top (input c, output lcd_e); core p (c, lcd_e); endmodule");
    scratch_file("tools/c-model/lcdsim.h", "");
    scratch_file("tools/tb/example.v", with_lcd("example"));
    scratch_file("tools/tb/example.qsf", "");
    scratch_file("tools/rtl/unused.v", with_lcd("unused"));
    scratch_file("tools/rtl/core.v", "module core (input a, output y); assign y = a; endmodule");
    assert_string_equal(top_chosen(), "top");
    assert_true(uses_file("rtl/core.v"));
}

TEST(only_the_active_constraints_count)
{
    scratch_file("top.v", with_lcd("top"));
    scratch_file("ip/pll_ooc.xdc", "create_clock -period 10 [get_ports clk]");
    assert_int_equal(opened().constraints.clocks.count, 0);
    scratch_file("old.xdc", "create_clock -period 8 [get_ports clk]");
    scratch_file(
        "p.xpr",
        "<Project><FileSet Name='a' Type='Constrs'><File Path='$PPRDIR/old.xdc'/></FileSet>"
        "<FileSet Name='b' Type='Constrs'/><Run SrcSet='s' ConstrsSet='b' "
        "State='current'/></Project>");
    assert_int_equal(opened().constraints.clocks.count, 0);
}

TEST(a_parameter_from_a_constraint_is_followed_or_refused)
{
    scratch_file("top.v", "module top (input clk, output lcd_e); part #(.CLKDV_DIVIDE(2.0)) dcm "
                          "(clk, lcd_e); endmodule");
    scratch_file("a.ucf", "INST \"x/dcm\" CLKDV_DIVIDE = 2;\nINST other CLKDV_DIVIDE = 8;");
    assert_string_equal(top_chosen(), "top");
    scratch_file("a.ucf", "INST dcm CLKDV_DIVIDE = 4;");
    assert_mentions(top_chosen(), "sets CLKDV_DIVIDE of the instance dcm to 4");
    scratch_file("a.ucf", "");
    scratch_file("top.qsf", "set_parameter -name A 1\nset_parameter -entity top -name B 2\n"
                            "set_parameter -entity other -name C 3\n");
    struct project project = opened();
    assert_string_equal(strings_listed(&project.parameters), "A=1, B=2");
    scratch_file("top.qsf", "set_parameter -name WIDTH 3 -to \"part:dcm\"\n");
    assert_mentions(top_chosen(), "sets WIDTH of the instance dcm to 3");
}

TEST(tiny_tapeouts_values_may_be_quoted_and_grouped)
{
    scratch_file("src/a.v", textf("%s%s", with_lcd("a"), with_lcd("b")));
    scratch_file(
        "info.yaml",
        "project:\n  top_module: 'b'\n  clock_hz: 50_000_000\n  source_files:\n    - 'a.v'\n");
    struct project project = opened();
    assert_string_equal(project.top->name, "b");
    assert_int_equal(project.manifest.files.count, 1);
    assert_float_equal(project.constraints.clocks.items[0].period_ps, 20000, 0.01);
}

TEST(utf_16_is_read_with_no_byte_order_mark)
{
    const char *path = scratch_file("a.v", "");
    assert_true(file_write(path, "m\0o\0d\0", 6, NULL));
    assert_string_equal(file_read_input(path, NULL), "mod");
    assert_true(file_write(path, "\0m\0o\0d", 6, NULL));
    assert_string_equal(file_read_input(path, NULL), "mod");
}

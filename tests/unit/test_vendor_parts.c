/* Which model a vendor's part gets, what is said of its settings, and the files that fill it. */
#include "sim/elaborate/copies.h"
#include "sim/elaborate/memory_file.h"
#include "sim/project/cores.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

#include <string.h>

/* The tests run in the project's root. */
static struct project *project_with(const char *body, const char *more)
{
    struct project *project = NEW(struct project, 1);
    struct project_options options = {.top = "top"};
    struct diagnostic error;
    PUSH(options.paths,
         scratch_file("top.v",
                      textf("module top (input a, output y);\n%s\nendmodule\n%s", body, more)));
    assert_true(project_open(project, &options, "sim/vendor", &error));
    return project;
}

static bool has_model(const struct project *project, const char *name)
{
    const struct unit *unit = sources_find(&project->sources, name, NULL, NULL);
    return unit && unit->source->rank == RANK_VENDOR;
}

static const char *notes_on(const char *body)
{
    struct copies copies;
    struct diagnostic error;
    strings causes = {0};
    assert_true(copies_prepare(&copies, project_with(body, ""), scratch_folder(), &error));
    EACH (note, copies.notes)
        PUSH(causes, note->cause);
    return strings_joined(&causes, " ");
}

TEST(a_model_is_taken_only_if_the_ports_fit)
{
    assert_true(has_model(project_with("dff f (.d(a), .clk(a), .q(y));", ""), "dff"));
    assert_false(has_model(project_with("dff f (.d(a), .clk(a), .rst(a), .q(y));", ""), "dff"));
    assert_false(has_model(project_with("dff f (y, a, a);", ""), "dff"));
}

TEST(only_an_empty_box_gives_way_to_a_model)
{
    static const struct {
        const char *body;
        bool is_replaced;
    } cases[] = {
        {"parameter P = 1;", true},
        {"(* keep = 1 *) wire w; specify (I => O) = 1; endspecify", true},
        {"// synthesis translate_off\nassign O = I;\n// synthesis translate_on\n", true},
        {"parameter P = 1; assign O = !I;", false},
        {"not (O, I);", false},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *own = textf("module BUFG (output O, input I); %s endmodule", cases[i].body);
        assert_int_equal(has_model(project_with("BUFG b (.I(a), .O(y));", own), "BUFG"),
                         cases[i].is_replaced);
    }
}

TEST(what_a_model_does_not_follow_is_named_unless_it_changes_nothing)
{
    static const char *const cases[][2] = {
        {"wire low; assign low = 0; DCM_SP #(.PHASE_SHIFT(0), .CLKOUT_PHASE_SHIFT(\"NONE\"), "
         ".FACTORY_JF(16'hC080)) d (.CLKIN(a), .CLK0(y), .PSCLK(a), .PSEN(low), .DSSEN());",
         ""},
        {"altpll p (.inclk(a), .clk(y), .clkena({6{1'b1}})); defparam p.clk0_duty_cycle = 50, "
         "p.clk0_phase_shift = \"0\", p.port_fbin = \"PORT_UNUSED\";",
         ""},
        {"altpll p (.inclk(a), .clk(y), .clkena(6'h3E)); defparam p.clk0_duty_cycle = 25;",
         "the model of altpll does not follow clk0_duty_cycle = 25, its input clkena."},
        {"reg moves = 0; DCM_SP d (.CLKIN(a), .CLK0(y), .PSEN(moves));",
         "the model of DCM_SP does not follow its input PSEN."},
        {"altsyncram #(.address_aclr_a(\"CLEAR0\")) m (.q_a(y), .addressstall_a(a));",
         "the model of altsyncram does not follow address_aclr_a = \"CLEAR0\", its input "
         "addressstall_a."},
        {"(* INIT = \"high\" *) FD f (.C(a), .D(a), .Q(y));",
         "the model of FD does not follow the attribute INIT = high."},
        {"FD f (y, a, a);", "FD is given values by position, which are taken for Q, C, D."},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(notes_on(cases[i][0]), cases[i][1]);
    assert_non_null(strstr(notes_on("FD f (.C(a), .D(a), .Q(y));\n// synthesis translate_off\n"
                                    "defparam f.INIT = 1;\n// synthesis translate_on"),
                           "only a simulator sees the INIT"));
}

TEST(a_core_whose_description_cannot_be_read_is_refused_for_that)
{
    strings settings = {0};
    struct diagnostic error;
    assert_false(settings_in_file(textf("%s/gone.xci", scratch_folder()), &settings, &error));
    assert_non_null(strstr(diagnostic_headline(&error), "gone.xci"));
}

static const char *words_of_file(const char *name, const char *text, int width)
{
    struct memory_image image = {.width = width};
    struct diagnostic error;
    return memory_image_read(scratch_file(name, text), &image, &error)
               ? memory_image_text(&image)
               : diagnostic_headline(&error) + strlen(scratch_folder());
}

TEST(a_hex_record_is_cut_into_words)
{
    const char *record = ":0400000001020304F2\n";
    assert_string_equal(words_of_file("a.hex", record, 8), "@0\n01\n02\n03\n04\n");
    assert_string_equal(words_of_file("a.hex", record, 12), "@0\n0102\n0304\n");
    /* The second address tells that these count bytes, and then how long a word is. */
    assert_string_equal(words_of_file("a.hex", ":020000000102FB\n:020002000304F5\n", 16),
                        "@0\n0102\n0304\n");
    assert_string_equal(words_of_file("a.hex", ":020000000102FB\n:020002000304F5\n", 0),
                        "@0\n01\n02\n03\n04\n");
}

TEST(a_coe_file_is_read_in_its_radix)
{
    assert_string_equal(words_of_file("a.coe",
                                      "; 1, 2\nMEMORY_INITIALIZATION_RADIX=2; "
                                      "MEMORY_INITIALIZATION_VECTOR=\n01001000,\n; 11\n0 1111;",
                                      0),
                        "@0\n48\n0\nf\n");
    assert_string_equal(
        words_of_file("a.coe",
                      "memory_initialization_radix = 2;\nmemory_initialization_vector = 1,\n2;", 0),
        "/a.coe:3: this is not a COE vector of numbers in the file's radix");
}

/* Which data files are copied, and whether the digest then covers all that the design can read. */
#include "sim/elaborate/copies.h"
#include "sim/os/files.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

static struct copies copies;

static const char *verilog(const char *body)
{
    scratch_file("rtl/top.v", textf("module top (output lcd_e);\n%s\nendmodule", body));
    return "rtl/top.v";
}

static const char *vhdl(const char *declarations)
{
    scratch_file("rtl/top.vhd", textf("entity top is port (lcd_e : out bit); end;\n"
                                      "architecture a of top is %s begin end;",
                                      declarations));
    return "rtl/top.vhd";
}

/* Writes the copies, and returns the text of the top's. */
static const char *copied(const char *top, const char *defines, const char *parameters)
{
    struct project *project = NEW(struct project, 1);
    struct diagnostic error;
    struct project_options options = {lines_of(top), .defines = lines_of(defines),
                                      lines_of(parameters)};
    const char *folder = path_folder(scratch_file(".out/x", ""));
    assert_true(scratch_project_with(project, options, &error));
    assert_true(copies_prepare(&copies, project, folder, &error));
    assert_true(copies_write(&copies, FOR_SYNTHESIS, &error));
    return file_read(path_join(folder, copies.all.items[0]->name), NULL, NULL);
}

static const char *content_of(const char *name)
{
    EACH (file, copies.data)
        if (strcmp(file->name, name) == 0)
            return file_read(path_join(copies.folder, name), NULL, NULL);
    return "none";
}

TEST(a_data_file_is_found_however_its_name_arrives)
{
    static const char *const cases[][3] = {
        {"$readmemh(\"sub/a1.tv\", m);", "", ""},
        {"parameter F = \"sub/a1.tv\"; $readmemh(F, m);", "", ""},
        {"`define F \"./sub/a1.tv\"\n$readmemh(`F, m);", "", ""},
        {"$readmemh(`F, m);", "F=\"sub/a1.tv\"", ""},
        {"$readmemh(F, m);", "", "F=sub/a1.tv"},
        {"parameter D = \"sub/\", N = \"a1\"; $readmemb({D, N, \".tv\"}, m);", "", ""},
        {"$readmemh($sformatf(\"sub/a%0d.tv\", N), m);", "", ""},
        {"f = $fopen(\"sub\\\\a1.tv\", \"r\");", "", ""},
    };
    scratch_file("rtl/sub/a1.tv", "41");
    for (size_t i = 0; i < COUNT(cases); i++) {
        copied(verilog(cases[i][0]), cases[i][1], cases[i][2]);
        assert_string_equal(content_of("sub/a1.tv"), "41");
        assert_true(copies.digest_is_complete);
    }
    copied(vhdl("file f : text open read_mode is \"sub/a\" & integer'image(n) & \".tv\";"), "", "");
    assert_string_equal(content_of("sub/a1.tv"), "41");
    copied(vhdl("procedure p is begin file_open(f, \"sub/a1.tv\", read_mode); end;"), "", "");
    assert_string_equal(content_of("sub/a1.tv"), "41");
}

TEST(a_name_that_leads_out_of_the_folder_keeps_its_length)
{
    scratch_file("data/a.tv", "41");
    const char *reader = "constant n : string(1 to 12) := \"../data/a.tv\"; file f : text is n;";
    assert_mentions(copied(vhdl(reader), "", ""), "\"__/data/a.tv\"");
    assert_string_equal(content_of("__/data/a.tv"), "41");
    assert_mentions(copied(verilog("$readmemh({\"../data/\", N, \".tv\"}, m);"), "", ""),
                    "\"__/data/\"");
    assert_string_equal(content_of("__/data/a.tv"), "41");
    assert_true(copies.digest_is_complete);
}

TEST(a_file_that_a_tool_misses_is_supplied_once)
{
    const char *complaint = "Can not open file `../data/b` for \\$readmemh.";
    scratch_file("data/b", "41");
    copied(verilog("$readmemh({\"..\", \"/data/\", 8'h62}, m);"), "", "");
    assert_false(supply_missed_file(&copies, "cannot open file: absent"));
    assert_true(supply_missed_file(&copies, complaint));
    assert_false(supply_missed_file(&copies, complaint));
    assert_true(copies_write(&copies, FOR_SYNTHESIS, NULL));
    assert_string_equal(content_of("__/data/b"), "41");
    assert_false(copies.digest_is_complete);
}

TEST(text_that_looks_like_a_name_is_kept)
{
    scratch_file("rtl/a.txt", "41");
    const char *body = "t = {\"a.txt\", \"top.v\", \"..\", \"/  /\", \".\\n\"}; $readmemh(F, m);";
    assert_mentions(copied(verilog(body), "", ""), body);
}

TEST(a_file_that_is_only_written_or_never_read_is_not_copied)
{
    scratch_file("rtl/log.txt", "old");
    copied(verilog("f = $fopen(\"log.txt\", \"w\");\n`ifdef M $readmemh(\"log.txt\", m); `endif"),
           "", "");
    assert_int_equal(copies.data.count, 0);
    copied(vhdl("file f : text open write_mode is \"log.txt\";"), "", "");
    assert_int_equal(copies.data.count, 0);
}

TEST(the_digest_follows_a_file_or_says_that_it_cannot)
{
    const char *path = scratch_file("far/a.tv", "41");
    const char *top = verilog(textf("parameter F = \"%s\"; $readmemh(F, m);", path));
    copied(top, "", "");
    struct digest before = copies.digest;
    scratch_file("far/a.tv", "42");
    assert_null(strstr(copied(top, "", ""), path));
    assert_true(copies.digest_is_complete);
    assert_memory_not_equal(&before, &copies.digest, sizeof before);

    const char *const unknown[] = {
        textf("$readmemh({\"%s\", \"/a.tv\"}, m);", path_folder(path)),
        textf("$readmemh(\"%s.later\", m);", path),
        "$readmemh({\"..\", \"/\", N}, m);",
        "$system(\"date\");",
        "`include `UNKNOWN",
    };
    for (size_t i = 0; i < COUNT(unknown); i++) {
        copied(verilog(unknown[i]), "", "");
        assert_false(copies.digest_is_complete);
    }
}

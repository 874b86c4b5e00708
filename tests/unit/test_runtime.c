/* The installed runtime is used only while it is whole and fits the tools. */
#include "sim/engine/verilator_runtime.h"
#include "sim/os/files.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define COMPILER "#!/bin/sh\nwhile [ \"$1\" != -o ]; do shift; done\necho $$ >\"$2\"\n"

static struct diagnostic error;

static const char *at(const char *name)
{
    return path_join(scratch_folder(), name);
}

static void use_compiler(const char *script)
{
    chmod(scratch_file("c++", script), 0700);
    setenv("CXX", at("c++"), true);
}

static void install(void)
{
    remove_folder(at("runtime-cache"));
    setenv("XDG_CACHE_HOME", at("runtime-cache"), true);
    use_compiler(COMPILER);
    scratch_file("root/include/verilated_config.h", "5.006");
    assert_true(runtime_provide(at("lib"), at("root"), &error));
}

static const char *found(const char *support)
{
    remove_folder(at("run"));
    make_folders(at("run"));
    return runtime_find(at(support), at("run"), at("root"), &error);
}

TEST(an_installed_runtime_is_built_once_and_can_be_moved)
{
    install();
    const char *object = file_read(at("lib/runtime/verilated.o"), NULL, NULL);
    assert_true(runtime_provide(at("lib"), at("root"), &error));
    assert_string_equal(file_read(at("lib/runtime/verilated.o"), NULL, NULL), object);
    assert_int_equal(rename(at("lib"), at("moved")), 0);
    assert_string_equal(found("moved"), at("moved/runtime"));
    unsetenv("CXX");
}

TEST(a_runtime_that_does_not_fit_gives_way_to_the_cache_until_it_is_built_again)
{
    enum { OTHER_COMPILER, OTHER_VERILATOR, DAMAGED, MISSING, KINDS };
    for (int change = 0; change < KINDS; change++) {
        install();
        assert_string_equal(found("lib"), at("lib/runtime"));
        if (change == OTHER_COMPILER)
            use_compiler(COMPILER "\n");
        if (change == OTHER_VERILATOR)
            scratch_file("root/include/verilated_config.h", "5.008");
        if (change == DAMAGED)
            scratch_file("lib/runtime/runtime.h.gch", "");
        if (change == MISSING)
            remove(at("lib/runtime/verilated_dpi.o"));
        assert_string_equal(found("lib"), at("run"));
        assert_true(starts_with(found("lib"), at("runtime-cache")));
        assert_true(runtime_provide(at("lib"), at("root"), &error));
        assert_string_equal(found("lib"), at("lib/runtime"));
    }
    unsetenv("CXX");
}

TEST(a_runtime_that_does_not_compile_leaves_nothing_to_install)
{
    install();
    use_compiler("#!/bin/sh\nexit 1\n");
    assert_false(runtime_provide(at("lib"), at("root"), &error));
    assert_non_null(strstr(diagnostic_text(&error), "did not compile"));
    assert_false(is_folder(at("lib/runtime")));
    unsetenv("CXX");
}

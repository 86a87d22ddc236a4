#include "output/polyline.h"
#include "support/support.h"

static void assert_encodes(const Point *points, int32_t count, int decimals, const char *text) {
    Buffer out = {0};
    put_polyline(&(Json){.out = &out}, NULL, (Line){points, count}, decimals);
    assert_string_equal(buffer_string(&out), text);
    buffer_free(&out);
}

static void test_googles_example(void **state) {
    (void)state;
    const Point points[] = {{-120.2, 38.5}, {-120.95, 40.7}, {-126.453, 43.252}};
    assert_encodes(points, 3, 5, "\"_p~iF~ps|U_ulLnnqC_mqNvxq`@\"");
    assert_encodes(points, 0, 5, "\"\"");
}

static void test_a_backslash_is_escaped(void **state) {
    (void)state;
    assert_encodes(&(Point){0, -0.000015}, 1, 6, "\"\\\\?\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_googles_example),
                                       cmocka_unit_test(test_a_backslash_is_escaped)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

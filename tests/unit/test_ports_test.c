#include "testrun/ports.h"
#include "unit.h"

static const Buffer *text(Arena *arena, const char *string) {
    Buffer *buffer = ARENA_NEW(arena, Buffer);
    buffer->arena = arena;
    buffer_add_string(buffer, string);
    return buffer;
}

// Returns -1 for a port that has no input.
static int next_byte(Ports *ports, uint16_t address) {
    uint8_t value = 0;
    return ports_read(ports, address, &value) ? value : -1;
}

START_TEST(input_keeps_its_order_however_feeds_and_reads_alternate) {
    Arena arena = {0};
    Ports ports = {.arena = &arena};
    Channel *channel = ports_channel(&ports, 1);
    ck_assert_int_eq(next_byte(&ports, 1), -1);
    unsigned fed = 0;
    unsigned taken = 0;
    for (unsigned round = 0; round < 500; round++) {
        Buffer bytes = {.arena = &arena};
        for (unsigned i = 0; i < round % 7; i++) {
            buffer_add_byte(&bytes, (uint8_t)fed++);
        }
        ck_assert(ports_feed(channel, &bytes));
        for (unsigned i = 0; i < round % 9 && fed; i++) {
            taken += taken < fed;
            ck_assert_int_eq(next_byte(&ports, 0x4201), (taken - 1) % 256);
        }
    }
    arena_release(&arena);
}
END_TEST

START_TEST(a_write_reaches_the_full_address_and_the_low_byte) {
    Arena arena = {0};
    Ports ports = {.arena = &arena};
    ports_channel(&ports, 0xFD);
    ports_channel(&ports, 0x7FFD);
    ports_write(&ports, 0x7FFD, 'a');
    ports_write(&ports, 0xBFFD, 'b');
    ports_write(&ports, 0x7FFE, 'c');
    ck_assert(!ports_check(ports_channel(&ports, 0xFD), text(&arena, "a")));
    ck_assert(ports_check(ports_channel(&ports, 0xFD), text(&arena, "ab")));
    ck_assert(ports_check(ports_channel(&ports, 0xFD), text(&arena, "")));
    ck_assert(ports_check(ports_channel(&ports, 0x7FFD), text(&arena, "a")));
    arena_release(&arena);
}
END_TEST

START_TEST(a_flood_in_either_direction_is_bounded) {
    Arena arena = {0};
    Ports ports = {.arena = &arena};
    Channel *channel = ports_channel(&ports, 1);
    Buffer flood = {.arena = &arena};
    buffer_add_repeated(&flood, 0, PORTS_MAX_BYTES);
    ck_assert(ports_feed(channel, &flood));
    ck_assert(!ports_feed(channel, text(&arena, "x")));
    for (size_t i = 0; i <= PORTS_MAX_BYTES; i++) {
        ports_write(&ports, 1, 0);
    }
    ck_assert_uint_eq(channel->output.size, PORTS_MAX_BYTES);
    ck_assert(!ports_check(channel, &flood));
    arena_release(&arena);
}
END_TEST

Suite *unit_suite(void) {
    Suite *suite = suite_create("test ports");
    TCase *tests = tcase_create("test ports");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, input_keeps_its_order_however_feeds_and_reads_alternate);
    tcase_add_test(tests, a_write_reaches_the_full_address_and_the_low_byte);
    tcase_add_test(tests, a_flood_in_either_direction_is_bounded);
    suite_add_tcase(suite, tests);
    return suite;
}

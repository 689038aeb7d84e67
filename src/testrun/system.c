#include "testrun/system.h"

static bool has_key(void *context) {
    const TestSystem *system = context;
    const Channel *channel = ports_channel(system->ports, PORT_CONSOLE);
    return channel->next_input < channel->input.size;
}

static bool take_key(void *context, uint8_t *key) {
    TestSystem *system = context;
    if (!has_key(system)) {
        system->is_starved = true;
        run_end(&system->state, ENDING_DONE);
        return false;
    }
    return ports_read(system->ports, PORT_CONSOLE, key);
}

static void show(void *context, uint8_t byte) {
    const TestSystem *system = context;
    ports_write(system->ports, PORT_CONSOLE, byte);
}

void test_system_boot(TestSystem *system, Z80 *cpu, Ports *ports) {
    system->ports = ports;
    system->console = (Console){.run = &system->state,
                                .script = {system, take_key, show, has_key},
                                .interactive = true,
                                .raw = true};
    system->cpm = (Cpm){.cpu = cpu,
                        .console = &system->console,
                        .run = &system->state,
                        .drives = {.arena = ports->arena, .run = &system->state}};
    for (unsigned drive = 0; drive < CPM_DRIVE_COUNT; drive++) {
        cpm_drives_mount(&system->cpm.drives, (uint8_t)drive, store_in_memory(ports->arena));
    }
    cpm_boot(&system->cpm, "");
}

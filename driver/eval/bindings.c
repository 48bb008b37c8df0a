#include "driver/eval/bindings.h"

#include <stdlib.h>
#include <string.h>

/* FNV-1a, with the high bits mixed into the low ones that pick a slot. */
static uint32_t hash_name(Span name) {
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash ^ (unsigned char)name.start[i]) * 0x100000001B3;
    return (uint32_t)(hash ^ hash >> 32);
}

Binding *find_binding(const Bindings *bindings, Span name) {
    if (bindings->count == 0)
        return NULL;
    uint32_t hash = hash_name(name);
    for (size_t slot = hash, index; (index = bindings->slots[slot & (bindings->slot_count - 1)]);
         slot++) {
        Binding *binding = &bindings->items[index - 1];
        if (binding->hash == hash && binding->name.length == name.length &&
            memcmp(binding->name.start, name.start, name.length) == 0)
            return binding;
    }
    return NULL;
}

/* Puts a binding in the first empty slot from its hash on. */
static void link_binding(Bindings *bindings, size_t index) {
    size_t slot = bindings->items[index].hash;
    while (bindings->slots[slot & (bindings->slot_count - 1)])
        slot++;
    bindings->slots[slot & (bindings->slot_count - 1)] = (uint32_t)index + 1;
}

/* Keeps the table at most half full. */
static bool reserve_slot(Bindings *bindings) {
    if (bindings->count < bindings->slot_count / 2)
        return true;
    size_t slot_count = bindings->slot_count ? 2 * bindings->slot_count : 32;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(bindings->slots);
    bindings->slots = slots;
    bindings->slot_count = slot_count;
    for (size_t i = 0; i < bindings->count; i++)
        link_binding(bindings, i);
    return true;
}

static Binding *add_binding(Bindings *bindings, Span name) {
    bool has_room = LIST_RESERVE(*bindings, 1) && reserve_slot(bindings);
    char *copy = has_room ? calloc(name.length + 1, 1) : NULL;
    if (!copy)
        return NULL;
    memcpy(copy, name.start, name.length);
    bindings->items[bindings->count] =
        (Binding){.name = {copy, name.length}, .hash = hash_name(name)};
    link_binding(bindings, bindings->count);
    return &bindings->items[bindings->count++];
}

static void clear_binding(Binding *binding) {
    if (binding->kind == BINDING_FUNCTION)
        free(binding->function);
    else if (binding->kind == BINDING_HOST_FUNCTION)
        free(binding->host);
    binding->kind = BINDING_VARIABLE;
    binding->has_true_value = false;
    binding->value = 0;
}

Binding *define_binding(Bindings *bindings, Span name) {
    Binding *binding = find_binding(bindings, name);
    if (!binding)
        return add_binding(bindings, name);
    clear_binding(binding);
    return binding;
}

void bindings_free(Bindings *bindings) {
    for (size_t i = 0; i < bindings->count; i++) {
        clear_binding(&bindings->items[i]);
        free((char *)bindings->items[i].name.start);
    }
    free(bindings->items);
    free(bindings->slots);
    *bindings = (Bindings){0};
}

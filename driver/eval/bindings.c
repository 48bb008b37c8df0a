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

/* The slot that holds the name, or the empty one where it would go. */
static uint32_t *find_slot(const Bindings *bindings, Span name, uint32_t hash) {
    for (size_t i = hash;; i++) {
        uint32_t *slot = &bindings->slots[i & (bindings->slot_count - 1)];
        if (*slot == 0)
            return slot;
        const Binding *binding = &bindings->items[*slot - 1];
        if (binding->hash == hash && binding->name.length == name.length &&
            memcmp(binding->name.start, name.start, name.length) == 0)
            return slot;
    }
}

Binding *find_binding(const Bindings *bindings, Span name) {
    if (bindings->count == 0)
        return NULL;
    uint32_t slot = *find_slot(bindings, name, hash_name(name));
    return slot ? &bindings->items[slot - 1] : NULL;
}

/* The table is kept at most half full, and the array has room for that many. */
static bool grow(Bindings *bindings) {
    Bindings grown = {.count = bindings->count,
                      .slot_count = bindings->count > 0 ? 4 * bindings->count : 32};
    grown.slots = calloc(grown.slot_count, sizeof *grown.slots);
    grown.items =
        grown.slots ? realloc(bindings->items, grown.slot_count / 2 * sizeof *grown.items) : NULL;
    if (!grown.items) {
        free(grown.slots);
        return false;
    }
    for (size_t i = 0; i < grown.count; i++)
        *find_slot(&grown, grown.items[i].name, grown.items[i].hash) = (uint32_t)i + 1;
    free(bindings->slots);
    *bindings = grown;
    return true;
}

static Binding *add_binding(Bindings *bindings, Span name) {
    if ((!bindings->items || bindings->count == bindings->slot_count / 2) && !grow(bindings))
        return NULL;
    char *copy = calloc(name.length + 1, 1);
    if (!copy)
        return NULL;
    memcpy(copy, name.start, name.length);
    Binding *binding = &bindings->items[bindings->count];
    *binding = (Binding){.name = {copy, name.length}, .hash = hash_name(name)};
    *find_slot(bindings, name, binding->hash) = (uint32_t)bindings->count + 1;
    bindings->count++;
    return binding;
}

static void forget_meaning(Binding *binding) {
    if (binding->kind == BINDING_FUNCTION)
        free(binding->function);
    else if (binding->kind == BINDING_NATIVE)
        free(binding->native);
    binding->kind = BINDING_VARIABLE;
    binding->value = 0;
}

Binding *define_binding(Bindings *bindings, Span name) {
    Binding *binding = find_binding(bindings, name);
    if (!binding)
        return add_binding(bindings, name);
    forget_meaning(binding);
    return binding;
}

void bindings_free(Bindings *bindings) {
    for (size_t i = 0; i < bindings->count; i++) {
        forget_meaning(&bindings->items[i]);
        free((char *)bindings->items[i].name.start);
    }
    free(bindings->items);
    free(bindings->slots);
    *bindings = (Bindings){0};
}

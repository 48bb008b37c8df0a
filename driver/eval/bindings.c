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

/* There must be room, and the name must be new. */
static Binding *insert(Bindings *bindings, Binding binding) {
    size_t slot = binding.hash;
    while (bindings->slots[slot & (bindings->slot_count - 1)])
        slot++;
    bindings->slots[slot & (bindings->slot_count - 1)] = (uint32_t)bindings->count + 1;
    bindings->items[bindings->count] = binding;
    return &bindings->items[bindings->count++];
}

/* The table is kept at most half full, and the array has room for that many. */
static bool make_room(Bindings *bindings) {
    if (bindings->items && bindings->count < bindings->slot_count / 2)
        return true;
    Bindings grown = {.slot_count = bindings->items ? 2 * bindings->slot_count : 32};
    grown.slots = calloc(grown.slot_count, sizeof *grown.slots);
    grown.items = malloc(grown.slot_count / 2 * sizeof *grown.items);
    bool has_room = grown.slots && grown.items;
    for (size_t i = 0; has_room && bindings->items && i < bindings->count; i++)
        insert(&grown, bindings->items[i]);
    free(has_room ? bindings->slots : grown.slots);
    free(has_room ? bindings->items : grown.items);
    if (has_room)
        *bindings = grown;
    return has_room;
}

static Binding *add_binding(Bindings *bindings, Span name) {
    char *copy = make_room(bindings) ? calloc(name.length + 1, 1) : NULL;
    if (!copy)
        return NULL;
    memcpy(copy, name.start, name.length);
    return insert(bindings, (Binding){.name = {copy, name.length}, .hash = hash_name(name)});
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

#include "driver/eval/bindings.h"

#include <stdlib.h>
#include <string.h>

#include "lexer/word.h"

/* A name's head is its first eight bytes, as a word filled up with zeros. Most names are all head,
 * and are then hashed and compared with no loop whose end the processor would have to guess. */
enum { HEAD_SIZE = sizeof(uint64_t) };

static inline uint64_t head_of(Span name) {
    if (name.length == 0)
        return 0;
    size_t last = (name.length < HEAD_SIZE ? name.length : HEAD_SIZE) - 1;
    uint64_t head = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < HEAD_SIZE; i++)
        head |= (uint64_t)(uint8_t)name.start[i < last ? i : last] << 8 * i;
    return head & UINT64_MAX >> 8 * (HEAD_SIZE - 1 - last);
}

/* Only a product's high bytes depend on all of its factors, and it is the low that pick a slot. */
static uint64_t mix(uint64_t hash) {
    return __builtin_bswap64(hash * 0x9E3779B97F4A7C15);
}

static uint32_t hash_name(Span name, uint64_t head) {
    uint64_t hash = mix(head);
    for (size_t i = HEAD_SIZE; i < name.length; i++)
        hash = mix(hash ^ (uint8_t)name.start[i]);
    return (uint32_t)hash;
}

/* A binding's own copy of its name is followed by enough zeros to be read as a head. */
static bool is_called(const Binding *binding, Span name, uint64_t head) {
    return load_word(binding->name.start) == head && binding->name.length == name.length &&
           (name.length <= HEAD_SIZE || memcmp(binding->name.start, name.start, name.length) == 0);
}

Binding *find_binding(const Bindings *bindings, Span name) {
    if (bindings->count == 0)
        return NULL;
    uint64_t head = head_of(name);
    uint32_t hash = hash_name(name, head);
    for (size_t slot = hash, index; (index = bindings->slots[slot & (bindings->slot_count - 1)]);
         slot++) {
        Binding *binding = &bindings->items[index - 1];
        if (binding->hash == hash && is_called(binding, name, head))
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
    char *copy = has_room ? calloc(name.length + HEAD_SIZE, 1) : NULL;
    if (!copy)
        return NULL;
    memcpy(copy, name.start, name.length);
    bindings->items[bindings->count] =
        (Binding){.name = {copy, name.length}, .hash = hash_name(name, head_of(name))};
    link_binding(bindings, bindings->count);
    return &bindings->items[bindings->count++];
}

static void clear_binding(Binding *binding) {
    if (binding->kind == BINDING_FUNCTION)
        free(binding->function);
    else if (binding->kind == BINDING_HOST_FUNCTION)
        free(binding->host);
    binding->kind = BINDING_VARIABLE;
    binding->has_true_value = binding->is_computed = false;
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

// Device memory, pinned memory and copies.
#include <cstdlib>
#include <cstring>

#include "emulator.h"

Region regions[1 << 16];

namespace {

// A NaN as a float, and far out of range as an index.
constexpr u32 POISON = 0x7fc0dead;

struct Pinned : Object {
    char* data = nullptr;
    u64 size = 0;
    ~Pinned() override { std::free(data); }
};

char* poisoned(u64 bytes) {
    u32* words = static_cast<u32*>(std::aligned_alloc(256, (bytes + 255) / 256 * 256));
    std::fill_n(words, (bytes + 3) / 4, POISON);
    return reinterpret_cast<char*>(words);
}

long long freeBytes() { return (emulator().setting("memory", 4096) << 20) - emulator().counts["bytes"]; }

char* deviceMemory(u64 address, u64 bytes) {
    const Region& region = regions[u16(address >> 32)];
    require(address >> 48 == DEVICE_TAG && u32(address) + bytes <= region.size, INVALID_VALUE,
            "a range outside every live allocation");
    return region.data + u32(address);
}

void requirePinned(const void* memory, u64 bytes) {
    auto after = current().objects.upper_bound(u64(memory));
    Pinned* pinned =
        after == current().objects.begin() ? nullptr : dynamic_cast<Pinned*>(std::prev(after)->second.get());
    require(pinned && u64(memory) + bytes <= u64(pinned->data) + pinned->size, INVALID_VALUE,
            "an asynchronous copy of memory that is not pinned");
}

// A number is not used again until all others have been, so that a stale address stays invalid.
u64 nextAddress() {
    static u16 number = 0;
    while (regions[++number].data) {
    }
    return DEVICE_TAG << 48 | u64(number) << 32;
}

} // namespace

void Allocation::open(u64 bytes) {
    if (static_cast<long long>(bytes) > freeBytes() || bytes >> 32) throw Failure{OUT_OF_MEMORY};
    address = nextAddress();
    regions[u16(address >> 32)] = {data = poisoned(bytes), size = bytes};
    emulator().counts["bytes"] += bytes;
}

void Allocation::close() {
    if (!data) return;
    std::free(data);
    regions[u16(address >> 32)] = {data = nullptr, 0};
    emulator().counts["bytes"] -= size;
}

DRIVER cuMemGetInfo_v2(size_t* free, size_t* total) {
    CALL(CONTEXT, { return *free = freeBytes(), *total = emulator().setting("memory", 4096) << 20, SUCCESS; });
}

DRIVER cuMemAlloc_v2(u64* address, size_t bytes) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        require(bytes > 0, INVALID_VALUE, "an allocation of no bytes");
        auto allocation = std::make_unique<Allocation>();
        allocation->kind = "device memory";
        allocation->open(bytes);
        *address = allocation->address;
        current().objects[*address] = std::move(allocation);
        return SUCCESS;
    });
}

// The documentation does not promise that this waits, so work that is still queued will find the memory gone.
DRIVER cuMemFree_v2(u64 address) {
    CALL(CONTEXT_AND_NO_CAPTURE, { return current().destroy<Allocation>(reinterpret_cast<void*>(address)); });
}

DRIVER cuMemHostAlloc(void** memory, size_t bytes, unsigned) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        char* data = poisoned(bytes);
        Pinned& pinned = current().add<Pinned>(u64(data), "pinned memory");
        pinned.data = data;
        pinned.size = bytes;
        return *memory = data, SUCCESS;
    });
}

DRIVER cuMemFreeHost(void* memory) {
    CALL(CONTEXT_AND_NO_CAPTURE, { return current().drain(), current().destroy<Pinned>(memory); });
}

DRIVER cuMemcpyHtoDAsync_v2(u64 target, const void* source, size_t bytes, void* stream) {
    CALL(CONTEXT, {
        deviceMemory(target, bytes);
        requirePinned(source, bytes);
        emulator().counts["bytesToDevice"] += bytes;
        current().find<Stream>(stream).submit([=] { std::memcpy(deviceMemory(target, bytes), source, bytes); });
        return SUCCESS;
    });
}

DRIVER cuMemcpyDtoHAsync_v2(void* target, u64 source, size_t bytes, void* stream) {
    CALL(CONTEXT, {
        deviceMemory(source, bytes);
        requirePinned(target, bytes);
        emulator().counts["bytesToHost"] += bytes;
        current().find<Stream>(stream).submit([=] { std::memcpy(target, deviceMemory(source, bytes), bytes); });
        return SUCCESS;
    });
}

DRIVER cuMemsetD32Async(u64 target, u32 value, size_t count, void* stream) {
    CALL(CONTEXT, {
        deviceMemory(target, 4 * count);
        require(target % 4 == 0, INVALID_VALUE, "a misaligned memset");
        current().find<Stream>(stream).submit(
            [=] { std::fill_n(reinterpret_cast<u32*>(deviceMemory(target, 4 * count)), count, value); });
        return SUCCESS;
    });
}

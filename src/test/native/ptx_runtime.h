// The meaning of PTX instructions, after NVIDIA's PTX ISA manual. Translated kernels include this.
#include "ptx_abi.h"

#define INLINE static inline __attribute__((always_inline))

// Registers are untyped bits.
template <class To, class From> INLINE To as(From value) { return To(value); }
template <> inline f32 as<f32>(u32 bits) { return __builtin_bit_cast(f32, bits); }
template <> inline u32 as<u32>(f32 value) { return __builtin_bit_cast(u32, value); }
template <> inline s32 as<s32>(f32 value) { return __builtin_bit_cast(s32, value); }
template <> inline f32 as<f32>(s32 bits) { return __builtin_bit_cast(f32, bits); }
template <class To, class From> INLINE void put(To& target, From value) { target = as<To>(value); }

constexpr int ILLEGAL_ADDRESS = 700;
constexpr int MISALIGNED_ADDRESS = 716;

INLINE char* global(const Block& block, u64 address, u32 bytes, bool isStore) {
    const Region& region = block.regions[u16(address >> 32)];
    if (address >> 48 != DEVICE_TAG || u64(u32(address)) + bytes > region.size) {
        block.fault(ILLEGAL_ADDRESS, "a global access outside every live allocation", address);
    }
    if (address % bytes != 0) block.fault(MISALIGNED_ADDRESS, "a misaligned global access", address);
    if (block.trace) block.trace(address, bytes, isStore);
    return region.data + u32(address);
}

INLINE char* window(const Block& block, char* base, u32 size, u64 address, u32 bytes) {
    if (u64(u32(address)) + bytes > size)
        block.fault(ILLEGAL_ADDRESS, "a shared or local access out of bounds", address);
    if (address % bytes != 0) block.fault(MISALIGNED_ADDRESS, "a misaligned shared or local access", address);
    return base + u32(address);
}

template <class T> INLINE T read(const char* memory) { return *reinterpret_cast<const volatile T*>(memory); }
template <class T> INLINE void write(char* memory, T value) { *reinterpret_cast<volatile T*>(memory) = value; }

template <class T> INLINE T lesser(T a, T b) { return a != a ? b : b < a ? b : a; }
template <class T> INLINE T greater(T a, T b) { return a != a ? b : b > a ? b : a; }
template <class T> INLINE T magnitude(T a) { return a < 0 ? -a : a; }
template <> inline f32 magnitude(f32 a) { return __builtin_fabsf(a); }
INLINE f32 widenHalf(u16 bits) {
    u32 exponent = bits >> 10 & 31, fraction = bits & 1023;
    f32 size = exponent == 0 ? f32(fraction) * 0x1p-24f
                             : as<f32>((exponent == 31 ? 255 : exponent + 112) << 23 | fraction << 13);
    return bits >> 15 ? -size : size;
}
INLINE f32 saturate(f32 a) { return a > 0.0f ? lesser(a, 1.0f) : 0.0f; }

template <class T> INLINE T quotient(T a, T b) { return b == 0 ? T(-1) : b == T(-1) && b < 0 ? -a : a / b; }
template <> inline f32 quotient(f32 a, f32 b) { return a / b; }
template <class T> INLINE T remainderOf(T a, T b) { return a - quotient(a, b) * b; }

// Shifts past the width are clamped to it.
template <class T> INLINE T shiftLeft(T a, u32 count) { return count >= 8 * sizeof(T) ? 0 : T(u64(a) << count); }
template <class T> INLINE T shiftRight(T a, u32 count) {
    return count >= 8 * sizeof(T) ? T(a < 0 ? -1 : 0) : T(a >> count);
}
template <class T> INLINE T highHalf(T a, T b) { return T((__int128(a) * b) >> (8 * sizeof(T))); }

template <class T> INLINE T extractBits(T a, u32 position, u32 length) {
    if (length == 0) return 0;
    u32 spare = 8 * sizeof(T) - lesser<u32>(length, 8 * sizeof(T));
    return T(shiftLeft(shiftRight(a, position), spare) >> spare);
}
template <class T> INLINE T insertBits(T from, T into, u32 position, u32 length) {
    T mask = shiftLeft(T(shiftLeft(T(1), length) - 1), position);
    return (into & ~mask) | (shiftLeft(from, position) & mask);
}

// Conversions to integers saturate, and NaN becomes zero.
template <class T> INLINE T toInteger(f32 a) {
    constexpr T LOWEST = T(-1) < 0 ? T(u64(1) << (8 * sizeof(T) - 1)) : 0;
    constexpr T HIGHEST = T(~LOWEST);
    return a != a ? 0 : a <= f32(LOWEST) ? LOWEST : a >= f32(HIGHEST) ? HIGHEST : T(a);
}

template <class T, class Change> INLINE T atomically(char* memory, Change change) {
    T* word = reinterpret_cast<T*>(memory);
    T old = __atomic_load_n(word, __ATOMIC_RELAXED);
    while (!__atomic_compare_exchange_n(word, &old, T(change(old)), false, __ATOMIC_SEQ_CST, __ATOMIC_RELAXED)) {
    }
    return old;
}

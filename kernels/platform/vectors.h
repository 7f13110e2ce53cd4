// GLSL's vector types and functions for C++ and CUDA. The including prelude defines DEVICE, METHOD and the scalar
// functions first. There are no swizzles.

struct ivec2 {
    int x, y;
    METHOD ivec2(int x_, int y_) : x(x_), y(y_) {}
};

struct ivec3 {
    int x, y, z;
    ivec3() = default;
    METHOD ivec3(int x_, int y_, int z_) : x(x_), y(y_), z(z_) {}
    METHOD explicit ivec3(int all) : x(all), y(all), z(all) {}
    template <class Vector> METHOD explicit ivec3(Vector v) : x(int(v.x)), y(int(v.y)), z(int(v.z)) {}
};

struct vec3 {
    float x, y, z;
    vec3() = default;
    METHOD vec3(float x_, float y_, float z_) : x(x_), y(y_), z(z_) {}
    METHOD explicit vec3(float all) : x(all), y(all), z(all) {}
    template <class Vector> METHOD explicit vec3(Vector v) : x(float(v.x)), y(float(v.y)), z(float(v.z)) {}
};

struct vec4 {
    float x, y, z, w;
    vec4() = default;
    METHOD vec4(float x_, float y_, float z_, float w_) : x(x_), y(y_), z(z_), w(w_) {}
    METHOD vec4(vec3 v, float w_) : x(v.x), y(v.y), z(v.z), w(w_) {}
    METHOD explicit vec4(float all) : x(all), y(all), z(all), w(all) {}
};

#define BILLOW_OPERATOR(Vector, Scalar, op)                                                                            \
    DEVICE Vector operator op(Vector a, Vector b) { return Vector(a.x op b.x, a.y op b.y, a.z op b.z); }               \
    DEVICE Vector operator op(Vector a, Scalar b) { return a op Vector(b); }                                           \
    DEVICE Vector operator op(Scalar a, Vector b) { return Vector(a) op b; }                                           \
    DEVICE void operator op##=(Vector& a, Vector b) { a = a op b; }                                                    \
    DEVICE void operator op##=(Vector& a, Scalar b) { a = a op b; }
BILLOW_OPERATOR(vec3, float, +)
BILLOW_OPERATOR(vec3, float, -)
BILLOW_OPERATOR(vec3, float, *)
BILLOW_OPERATOR(vec3, float, /)
BILLOW_OPERATOR(ivec3, int, +)
BILLOW_OPERATOR(ivec3, int, -)
BILLOW_OPERATOR(ivec3, int, *)
BILLOW_OPERATOR(ivec3, int, /)
#undef BILLOW_OPERATOR

DEVICE vec3 operator-(vec3 a) { return vec3(-a.x, -a.y, -a.z); }
DEVICE vec4 operator+(vec4 a, vec4 b) { return vec4(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w); }
DEVICE vec4 operator-(vec4 a, vec4 b) { return vec4(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w); }
DEVICE vec4 operator*(vec4 a, float b) { return vec4(a.x * b, a.y * b, a.z * b, a.w * b); }

DEVICE int min(int a, int b) { return a < b ? a : b; }
DEVICE int max(int a, int b) { return a > b ? a : b; }
DEVICE ivec3 min(ivec3 a, ivec3 b) { return ivec3(min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)); }
DEVICE ivec3 max(ivec3 a, ivec3 b) { return ivec3(max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)); }
DEVICE vec3 min(vec3 a, vec3 b) { return vec3(min(a.x, b.x), min(a.y, b.y), min(a.z, b.z)); }
DEVICE vec3 max(vec3 a, vec3 b) { return vec3(max(a.x, b.x), max(a.y, b.y), max(a.z, b.z)); }
DEVICE vec3 abs(vec3 a) { return vec3(abs(a.x), abs(a.y), abs(a.z)); }
DEVICE vec3 floor(vec3 a) { return vec3(floor(a.x), floor(a.y), floor(a.z)); }

// A NaN becomes `low`, so a clamped position is always safe to index with.
template <class T> DEVICE T clamp(T value, T low, T high) { return min(max(value, low), high); }
template <class T> DEVICE T mix(T a, T b, float t) { return a + (b - a) * t; }

DEVICE float smoothstep(float from, float to, float value) {
    float t = clamp((value - from) / (to - from), 0.0f, 1.0f);
    return t * t * (3.0f - 2.0f * t);
}

DEVICE float dot(vec3 a, vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
DEVICE vec3 cross(vec3 a, vec3 b) { return vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x); }
DEVICE float length(vec3 a) { return sqrt(dot(a, a)); }
DEVICE vec3 normalize(vec3 a) { return a * inversesqrt(dot(a, a)); }

// Unlike `?:`, this evaluates both sides, so the loads in them stay unconditional and vectorise.
DEVICE float select(bool condition, float yes, float no) { return condition ? yes : no; }
DEVICE int select(bool condition, int yes, int no) { return condition ? yes : no; }

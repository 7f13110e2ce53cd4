// The second half of a Sum or Max: one work group combines the results of all the groups of a launch.

layout(local_size_x = 256) in;
layout(std430, binding = 0) readonly buffer Partials { float partials[]; };
layout(std430, binding = 1) buffer Results { float results[]; };
// The first partial, their count, the index of the result, and whether it is a maximum.
layout(location = 0) uniform ivec4 job;

#include "platform/gl_reduce.glsl"

void main() {
    float value = 0.0f;
    for (int i = int(gl_LocalInvocationIndex); i < job.y; i += 256) {
        value = billowCombine(value, partials[job.x + i], job.w != 0);
    }
    value = billowReduceGroup(value, job.w != 0);
    if (gl_LocalInvocationIndex == 0u) results[job.z] = value;
}

// What the fluid is seen in front of: the backdrop, the ground and the obstacles. It fills a frame's colour and depth.
#include "common/fire.cuh"
#include "common/obstacles.cuh"
#include "common/stage.cuh"

// Texels crowd towards the middle of the map, where shadows are sharp, and thin out towards its rim.
DEVICE float metresFromMap(float t) { return t * (0.3f + 0.7f * abs(t)); }
DEVICE float mapFromMetres(float m) { return m / (0.15f + sqrt(0.0225f + 0.7f * abs(m))); }

DEVICE float keyThroughSmoke(Field shadow, Lattice lattice, vec3 point) {
    float depth = sampleLattice(shadow, lattice, point);
    return 0.8f * exp(-depth) + 0.2f / (1.0f + 0.5f * depth);
}

// From the middle of the ground, in half its width.
DEVICE vec3 offsetOf(Ground ground, ivec2 texel) {
    vec3 inMap = vec3(float(texel.x), 0.0f, float(texel.y)) * (2.0f / float(ground.texels - 1)) - 1.0f;
    return vec3(metresFromMap(inMap.x), 0.0f, metresFromMap(inMap.z));
}

BRANCHING_KERNEL void lightGround(ivec2 texel, Ground ground, Lights lights, Lattice shadowLattice, Lattice skyLattice,
                                  int obstacleCount, IntField obstacleWords, Vec4Field obstacleVectors, Field shadow,
                                  Field sky, WRITES Field groundLight) {
    vec3 offset = offsetOf(ground, texel);
    vec3 point = ground.centre + 0.5f * ground.width * offset;
    Obstacles obstacles = obstaclesOf(obstacleCount, obstacleWords, obstacleVectors);
    float key =
        keyThroughSmoke(shadow, shadowLattice, point) * keyPastObstacles(obstacles, -1, point, lights.towardsKey, 6, 1);
    float away = smoothstep(0.1f, 0.3f, length(offset));
    float open = (away < 1.0f ? mix(sampleLattice(sky, skyLattice, point), 1.0f, away) : 1.0f) *
                 skyPastObstacles(obstacles, -1, point, vec3(0.0f, 1.0f, 0.0f), 6, 1);
    vec3 light = lights.key * (key * lights.towardsKey.y) + lights.sky * open;
    storePlanes(groundLight, texel.x + texel.y * ground.texels, ground.texels * ground.texels, light);
}

KERNEL void addFireToGround(ivec2 texel, Ground ground, Vec4Field lamps, UPDATES Field groundLight) {
    int at = texel.x + texel.y * ground.texels;
    vec3 point = ground.centre + 0.5f * ground.width * offsetOf(ground, texel);
    vec3 light = loadPlanes(groundLight, at, ground.texels * ground.texels);
    UNROLLED for (int first = 0; first < LAMPS; first += LAMPS_ACROSS) {
        UNROLLED for (int i = 0; i < LAMPS_ACROSS; i++) light +=
            lampLightOn(lamps, first + i, point, vec3(0.0f, 1.0f, 0.0f));
    }
    storePlanes(groundLight, at, ground.texels * ground.texels, light);
}

// A studio's endless floor: a pool of light that melts into the background, which darkens overhead. For
// compositing it is only its shadows: `unshaded` is then the sum of the channels of its light where nothing shades it,
// and otherwise 0.
KERNEL void drawBackdrop(ivec2 pixel, Shortcut overhead, View view, Ground ground, vec3 background, float unshaded,
                         Field groundLight, WRITES Field frame) {
    vec3 direction = rayThrough(view, pixel);
    float reach = view.eye.y / max(-direction.y, 1e-6f);
    float hit = select(ground.shown, 1.0f, 0.0f) * select(min(view.eye.y, -direction.y) > 0.0f, 1.0f, 0.0f);
    vec3 offset =
        clamp((view.eye + reach * direction - ground.centre) * (2.0f / ground.width), vec3(-1.0f), vec3(1.0f));

    vec3 light = vec3(0.0f);
    if (!takeShortcut(overhead, hit == 0.0f)) {
        float last = float(ground.texels - 1);
        light = sampleMap(groundLight, ground.texels, min((0.5f + 0.5f * mapFromMetres(offset.x)) * last, last - 0.01f),
                          min((0.5f + 0.5f * mapFromMetres(offset.z)) * last, last - 0.01f));
    }
    float squared = offset.x * offset.x + offset.z * offset.z;
    float pool = hit * poolAt(squared);
    vec3 behind = backdropTowards(background, direction);
    float shadow =
        hit * smoothstep(1.0f, 0.5f, squared) * max(unshaded - light.x - light.y - light.z, 0.0f) / (unshaded + 1e-9f);
    storePixel(frame, view, pixelIndex(view, pixel), mix(behind, ground.albedo * light, pool) * float(unshaded == 0.0f),
               shadow, select(hit > 0.0f, reach, FAR_AWAY));
}

BRANCHING_KERNEL void drawObstacle(ivec2 pixel, View view, int number, Ground ground, Lights lights,
                                   Lattice shadowLattice, Lattice skyLattice, int obstacleCount, IntField obstacleWords,
                                   Vec4Field obstacleVectors, Field shadow, Field sky, Vec4Field lamps, int lampCount,
                                   UPDATES Field frame) {
    int at = pixelIndex(view, pixel);
    vec3 direction = rayThrough(view, pixel);
    Obstacles obstacles = obstaclesOf(obstacleCount, obstacleWords, obstacleVectors);
    Contact contact = traceObstacle(obstacles, number, view.eye, direction, noContact(loadDepth(frame, view, at)));
    if (contact.number < 0) return;
    vec3 normal = contact.normal;
    vec3 point = view.eye + contact.t * (direction + 1e-3f * normal);
    int seed = 1 + at + view.seed * planeSize(view);
    float key = 0.0f;
    if (dot(normal, lights.towardsKey) > 0.0f) {
        key = keyThroughSmoke(shadow, shadowLattice, point) *
              keyPastObstacles(obstacles, contact.number, point, lights.towardsKey, 1, seed);
    }
    float open =
        sampleLattice(sky, skyLattice, point) * skyPastObstacles(obstacles, contact.number, point, normal, 1, seed);
    vec3 albedo = colourOf(obstacles, contact.number);
    vec3 colour = shadeSurface(albedo, normal, direction, lights, ground, key, open) +
                  albedo * fireLightOn(lamps, lampCount, point, normal);
    storePixel(frame, view, at, colour, 1.0f, contact.t);
}

// Draws a liquid on its stage by following each ray as it is reflected and refracted (Crane et al. 30.3.2).
#include "common/water.cuh"

DEVICE vec3 lightOnFloor(Floor map, Field floorLight, vec3 point) {
    vec3 place = clamp(texelAt(map, point), vec3(0.0f), vec3(float(map.texels) - 1.001f));
    return sampleMap(floorLight, map.texels, place.x, place.y);
}

// From -1 to 1, with a soft edge at each whole number.
DEVICE float stripeAt(float place) {
    return clamp(40.0f * (abs(place - 0.5f - 2.0f * floor(0.5f * place - 0.25f) - 1.0f) - 0.5f), -1.0f, 1.0f);
}

DEVICE float reachToGround(Ground ground, vec3 origin, vec3 direction) {
    return select(float(ground.shown) * min(origin.y + 1e-3f * ground.width, -direction.y) > 0.0f,
                  max(origin.y, 0.0f) / max(-direction.y, 1e-6f), FAR_AWAY);
}

// The tiled floor or the background, and in w how deep a shadow lies there. Tiles are what makes refraction visible.
DEVICE vec4 backdropAlong(Ground ground, Floor map, Lights lights, vec3 background, Field floorLight, vec3 origin,
                          vec3 direction) {
    float reach = reachToGround(ground, origin, direction);
    vec3 point = origin + min(reach, 1e3f * ground.width) * direction;
    vec3 offset = (point - ground.centre) * (2.0f / ground.width);
    float squared = offset.x * offset.x + offset.z * offset.z;
    float pool = select(reach < FAR_AWAY, poolAt(squared), 0.0f);
    float perTile = float(map.tile > 0.0f) / max(map.tile, 1e-20f);
    float tiles =
        1.0f + 0.2f * stripeAt(point.x * perTile) * stripeAt(point.z * perTile) * smoothstep(0.3f, 0.02f, squared);
    vec3 light = lightOnFloor(map, floorLight, point);
    float shade =
        1.0f - dot(light, vec3(1.0f)) / (dot(lights.key * lights.towardsKey.y + lights.sky, vec3(1.0f)) + 1e-9f);
    return vec4(mix(backdropTowards(background, direction), ground.albedo * light * tiles, pool),
                select(reach < FAR_AWAY, max(shade, 0.0f), 0.0f));
}

KERNEL void drawFloor(ivec2 pixel, View view, Ground ground, Floor map, Lights lights, vec3 background,
                      bool transparent, Field floorLight, WRITES Field frame) {
    vec3 direction = rayThrough(view, pixel);
    vec4 seen = backdropAlong(ground, map, lights, background, floorLight, view.eye, direction);
    storePixel(frame, view, pixelIndex(view, pixel), vec3(seen) * float(!transparent), seen.w,
               reachToGround(ground, view.eye, direction));
}

// What only reflections show: the sky, a soft box around the key light, and strip lights overhead, as a photographer of
// glass would set them.
DEVICE vec3 studioLight(Lights lights, vec3 direction) {
    float strips = smoothstep(0.3f, 0.36f, direction.y) * smoothstep(0.62f, 0.5f, direction.y) *
                   smoothstep(0.15f, 0.3f, abs(direction.x * direction.z) / (1.001f - direction.y * direction.y));
    return lights.sky * (2.0f * smoothstep(0.0f, 0.5f, direction.y) + 9.0f * strips) +
           lights.key * (4.0f * smoothstep(0.93f, 0.96f, dot(direction, lights.towardsKey)));
}

// The key light's reflection in a slightly rough surface: GGX, with Smith's masking and Schlick's Fresnel term.
DEVICE float highlight(Water water, vec3 normal, vec3 direction, vec3 towardsKey) {
    vec3 halfway = (towardsKey - direction) * inversesqrt(dot(towardsKey - direction, towardsKey - direction) + 1e-12f);
    float lit = max(dot(normal, towardsKey), 0.0f);
    float seen = max(-dot(normal, direction), 1e-3f);
    float alpha = water.roughness * water.roughness;
    float spread = 1.0f + dot(normal, halfway) * dot(normal, halfway) * (alpha * alpha - 1.0f);
    float headOn = (water.index - 1.0f) * (water.index - 1.0f) / ((water.index + 1.0f) * (water.index + 1.0f));
    float grazing = 1.0f - dot(halfway, towardsKey);
    float fresnel = mix(headOn, 1.0f, grazing * grazing * grazing * grazing * grazing);
    return min(fresnel * alpha * alpha / max(spread * spread, 1e-12f) * lit * 0.5f /
                   mix(2.0f * lit * seen, lit + seen, alpha),
               4.0f);
}

// Earth is cut in layers at the tank's sides.
DEVICE vec3 shadeLand(Water water, Floor map, Lights lights, Field land, Field floorLight, bool isCut, vec3 point) {
    if (!isCut) return water.landAlbedo * lightOnFloor(map, floorLight, point);
    float layers = 0.5f + 0.06f * stripeAt(0.2f * sampleDense(land, water.voxels, voxelAt(water, point)));
    return water.landAlbedo * layers *
           (lights.key * max(dot(tankNormal(water, point), lights.towardsKey), 0.15f) + 0.8f * lights.sky);
}

// What a caller's own picture shows towards a point.
DEVICE vec3 colourBehind(View view, Field behind, vec3 point) {
    vec3 pixel =
        clamp(pixelOf(view, point) + 0.5f, vec3(0.0f), vec3(float(view.width - 1), float(view.height - 1), 0.0f));
    return loadPlanes(behind, pixelIndex(view, ivec2(int(pixel.x), int(pixel.y))), planeSize(view));
}

// The refracted ray is followed first. The first reflection is kept for afterwards, and later ones see only the studio.
BRANCHING_KERNEL void drawWater(ivec2 pixel, View view, Ground ground, Floor map, Lights lights, vec3 background,
                                Water water, Field surface, Field land, IntField gaps, int obstacleCount,
                                IntField obstacleWords, Vec4Field obstacleVectors, Field floorLight, bool hasBehind,
                                Field behind, UPDATES Field frame) {
    Obstacles obstacles = obstaclesOf(obstacleCount, obstacleWords, obstacleVectors);
    int at = pixelIndex(view, pixel);
    vec3 origin = view.eye;
    vec3 direction = rayThrough(view, pixel);
    bool wet = isUnderWater(water, surface, origin);
    vec3 glow = 0.16f * water.tint * (lights.key * lights.towardsKey.y + lights.sky);
    vec3 colour = vec3(0.0f);
    vec3 weight = vec3(1.0f);
    vec3 keptOrigin = origin;
    vec3 keptDirection = direction;
    float keptWeight = 0.0f;
    float depth = FAR_AWAY;
    int eventsLeft = 7;
    for (int turn = 0; turn < 10; turn++) {
        bool seesBehind = hasBehind && turn < 7;
        float reach = seesBehind ? max(loadDepth(behind, view, at) - length(origin - view.eye), 0.0f)
                                 : reachToGround(ground, origin, direction);
        Contact contact = traceObstacles(obstacles, origin, direction, reach);
        Crossing crossing = findCrossing(water, surface, land, gaps, wet, origin, direction, contact.t);
        if (turn == 0 && !wet && crossing.kind == NOTHING && contact.number < 0) return;
        float t = crossing.kind == NOTHING ? contact.t : crossing.after;
        vec3 point = origin + t * direction;
        if (turn == 0) depth = t;
        if (wet) {
            vec3 through = transmittanceOver(water, t);
            colour += weight * glow * (1.0f - through);
            weight *= through;
        }
        if (crossing.kind == NOTHING && contact.number >= 0) {
            int seed = 1 + at + view.seed * planeSize(view);
            point += contact.normal * (0.05f * water.cellSize);
            float key = keyPastObstacles(obstacles, contact.number, point, lights.towardsKey, 1, seed);
            colour += weight * shadeSurface(colourOf(obstacles, contact.number), contact.normal, direction, lights,
                                            ground, key, 0.9f);
        } else if (crossing.kind == NOTHING && seesBehind) {
            colour += weight * colourBehind(view, behind, origin + min(reach, 0.05f * ground.width) * direction);
        } else if (crossing.kind == NOTHING) {
            colour += weight * (vec3(backdropAlong(ground, map, lights, background, floorLight, origin, direction)) +
                                (turn < 7 ? 0.15f : 1.0f) * studioLight(lights, direction));
        } else if (crossing.kind == LAND) {
            colour += weight * shadeLand(water, map, lights, land, floorLight,
                                         !wet && sampleDense(land, water.voxels, voxelAt(water, point)) < -0.1f, point);
        } else if (eventsLeft > 1) {
            eventsLeft--;
            vec3 normal = normalAt(water, surface, crossing.kind, wet, point, direction);
            vec4 onward = refracted(water, wet, direction, normal);
            if (onward.w == 1.0f) {
                origin += crossing.before * direction;
                direction = mirrored(direction, normal);
                continue;
            }
            if (!wet && crossing.kind == SURFACE)
                colour += weight * lights.key * highlight(water, normal, direction, lights.towardsKey);
            if (turn == 0 && !wet) {
                keptOrigin = origin + crossing.before * direction;
                keptDirection = mirrored(direction, normal);
                keptWeight = onward.w;
            } else {
                colour +=
                    weight * onward.w * (glow + (wet ? vec3(0.0f) : studioLight(lights, mirrored(direction, normal))));
            }
            weight *= 1.0f - onward.w;
            origin = point;
            direction = vec3(onward);
            wet = !wet;
            continue;
        } else {
            colour += weight * 2.0f * glow;
        }
        if (keptWeight == 0.0f) break;
        origin = keptOrigin;
        direction = keptDirection;
        weight = vec3(keptWeight);
        keptWeight = 0.0f;
        wet = false;
        eventsLeft = 3;
        turn = 6;
    }
    storePixel(frame, view, at, colour, 1.0f, depth);
}

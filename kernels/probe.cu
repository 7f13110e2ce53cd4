// One kernel of each kind that the solvers rely on. `billow devices` runs them to see that a device computes correctly.

KERNEL void probeCopy(int i, Field source, WRITES Field target) { store(target, i, load(source, i)); }

// The seven-point Laplacian of a dense box of values.
KERNEL void probeStencil(ivec3 cell, ivec3 size, Field source, WRITES Field target) {
    int row = size.x;
    int slice = size.x * size.y;
    int at = cell.x + row * cell.y + slice * cell.z;
    float around = load(source, at - 1) + load(source, at + 1) + load(source, at - row) + load(source, at + row) +
                   load(source, at - slice) + load(source, at + slice);
    store(target, at, around - 6.0f * load(source, at));
}

KERNEL void probeReduce(int i, Field source, Sum sum, Max largest) {
    add(sum, load(source, i));
    raise(largest, abs(load(source, i)));
}

// A histogram of values in [0, bins).
BRANCHING_KERNEL void probeScatter(int i, Field source, UPDATES IntField bins) {
    addAtomically(bins, int(load(source, i)), 1);
}

// Running totals by repeated doubling, in which every round reads what other members wrote in the round before.
TEAM_KERNEL void probeTeam(Team team, int count, UPDATES Field values, WRITES Field spare) {
    for (int reach = 1; reach < count; reach *= 2) {
        for (int i = team.member; i < count; i += team.size) {
            store(spare, i, load(values, i) + (i >= reach ? load(values, i - reach) : 0.0f));
        }
        teamBarrier();
        for (int i = team.member; i < count; i += team.size) store(values, i, load(spare, i));
        teamBarrier();
    }
}

// Running totals over cells, and a counting sort of particles by cell that drops those which are gone. The sort is
// stable, so its result does not depend on the order in which threads run.
#include "common/particles.cuh"

// `first` and `size` give the box of cells, and `row` counts from its corner.
BRANCHING_KERNEL void totalRows(ivec2 row, Grid grid, ivec3 first, ivec3 size, IntField counts, WRITES IntField rows) {
    int start = indexOf(grid, first + ivec3(0, row.x, row.y));
    int total = 0;
    for (int x = 0; x < size.x; x++) total += load(counts, start + x);
    store(rows, row.x + row.y * size.y, total);
}

// Each row's total becomes the sum of those before it. The sum of all follows the last.
TEAM_KERNEL void scanRows(Team team, int count, UPDATES IntField rows, WRITES IntField shares) {
    int each = (count + team.size - 1) / team.size;
    int from = min(team.member * each, count);
    int to = min(from + each, count);
    int total = 0;
    for (int i = from; i < to; i++) total += load(rows, i);
    store(shares, team.member, total);
    teamBarrier();
    total = 0;
    for (int other = 0; other < team.member; other++) total += load(shares, other);
    for (int i = from; i < to; i++) {
        int own = load(rows, i);
        store(rows, i, total);
        total += own;
    }
    if (team.member == team.size - 1) store(rows, count, total);
}

BRANCHING_KERNEL void scanCells(ivec2 row, Grid grid, ivec3 first, ivec3 size, IntField counts, IntField rows,
                                WRITES IntField starts) {
    int start = indexOf(grid, first + ivec3(0, row.x, row.y));
    int total = load(rows, row.x + row.y * size.y);
    for (int x = 0; x < size.x; x++) {
        store(starts, start + x, total);
        total += load(counts, start + x);
    }
}

BRANCHING_KERNEL void drawTickets(int i, Grid grid, int capacity, Field particles, UPDATES IntField counts,
                                  WRITES IntField tickets) {
    vec3 place = loadTriple(particles, capacity, PLACE, i);
    store(tickets, i, isAlive(place) ? addAtomically(counts, indexOf(grid, ivec3(place)), 1) : -1);
}

BRANCHING_KERNEL void listByCell(int i, Grid grid, int capacity, Field particles, IntField starts, IntField tickets,
                                 WRITES IntField list) {
    if (load(tickets, i) >= 0)
        store(list, load(starts, indexOf(grid, ivec3(loadTriple(particles, capacity, PLACE, i)))) + load(tickets, i),
              i);
}

// Each ticket becomes the particle's new number.
BRANCHING_KERNEL void rankInCell(int i, Grid grid, int capacity, Field particles, IntField counts, IntField starts,
                                 IntField list, UPDATES IntField tickets) {
    if (load(tickets, i) < 0) return;
    int at = indexOf(grid, ivec3(loadTriple(particles, capacity, PLACE, i)));
    int number = load(starts, at);
    for (int other = 0; other < load(counts, at); other++) number += int(load(list, load(starts, at) + other) < i);
    store(tickets, i, number);
}

// The planes of the way are free between steps, so up to three planes go to their new order there, and then back.
BRANCHING_KERNEL void shufflePlanes(int i, int plane, int planes, IntField numbers, int capacity,
                                    UPDATES Field particles) {
    for (int n = 0; n < planes && load(numbers, i) >= 0; n++)
        store(particles, (WAY + n) * capacity + load(numbers, i), load(particles, (plane + n) * capacity + i));
}

KERNEL void restorePlane(ivec2 item, int plane, int capacity, UPDATES Field particles) {
    store(particles, (plane + item.y) * capacity + item.x, load(particles, (WAY + item.y) * capacity + item.x));
}

KERNEL void copyPlanes(ivec2 item, int oldCapacity, Field old, int capacity, WRITES Field particles) {
    store(particles, item.y * capacity + item.x, load(old, item.y * oldCapacity + item.x));
}

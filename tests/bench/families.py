"""Instructions per push for each family of input, as counted under QEMU."""

import rig

SIGMA = 4


def main() -> None:
    build = rig.Build()
    for capacity in (256, 4096, 32000):
        columns = [
            build.measure(rig.family_jobs(subject, SIGMA, capacity))
            for subject in (*rig.DIRECTIONS, rig.AUTOMATON)
        ]
        print(f"{build.cpu} -{build.optimisation}, sigma = {SIGMA}, n = {capacity}")
        print(f"{'':14}{'left to right':>20}{'right to left':>20}{'amortised automaton':>20}")
        print(f"{'family':14}" + f"{'mean':>10}{'worst':>10}" * 3)
        for costs in zip(*columns):
            print(
                f"{costs[0].name:14}"
                + "".join(f"{cost.total / capacity:10.0f}{cost.worst:10}" for cost in costs)
            )
        print(
            f"{'all':14}"
            + "".join(
                f"{sum(cost.total for cost in column) / capacity / len(column):10.0f}"
                f"{max(cost.worst for cost in column):10}"
                for column in columns
            )
        )
        bound = build.bound("sss_push", capacity, SIGMA)
        print(
            f"slowest regression input: {build.worst_of_words(capacity, SIGMA)}; "
            f"proved bound: {bound.instructions}; "
            f"proved stack: {bound.stack} bytes; arena: {build.arena_bytes(capacity, SIGMA)} bytes\n"
        )
    print("code bytes: " + ", ".join(f"{part} {size}" for part, size in build.code_bytes().items()))


if __name__ == "__main__":
    main()

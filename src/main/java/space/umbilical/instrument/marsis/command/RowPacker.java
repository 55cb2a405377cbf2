package space.umbilical.instrument.marsis.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Packs runs of consecutive rows into the fewest TC(206,2) commands. A command has room for 39 units of 6 bytes: one
 * for each row, and one for each block header. A run may be split between two commands at the cost of one more header,
 * so a group of runs with u units in total fills ceil((u - 1) / 38) commands. The remaining task is to find the best
 * partition of the runs into groups.
 */
final class RowPacker {
    private static final int UNITS_PER_COMMAND = 39;
    /** Up to this many runs, every partition is tried. */
    private static final int MAX_RUNS_FOR_FULL_SEARCH = 12;

    record Block(int start, int rows) {}

    private RowPacker() {}

    /** The blocks of each command. Rows that are not given are never written, since their values are unknown. */
    static List<List<Block>> pack(SortedSet<Integer> rows) {
        List<Block> runs = new ArrayList<>();
        for (int row : rows) {
            Block last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            if (last != null && last.start + last.rows == row) {
                runs.set(runs.size() - 1, new Block(last.start, last.rows + 1));
            } else {
                runs.add(new Block(row, 1));
            }
        }
        List<List<Block>> inOrder = fillCommands(runs);
        List<List<Block>> commands = new ArrayList<>();
        while (runs.size() > MAX_RUNS_FOR_FULL_SEARCH) {
            List<Block> group = exactlyFittingGroup(runs);
            commands.addAll(fillCommands(group));
            runs.removeAll(new HashSet<>(group));
        }
        bestPartition(runs).forEach(group -> commands.addAll(fillCommands(group)));
        return commands.size() < inOrder.size() ? commands : inOrder;
    }

    /** The smallest group of runs that fills its commands exactly, or all runs if there is no such group. */
    private static List<Block> exactlyFittingGroup(List<Block> runs) {
        Map<Integer, List<Block>> byRemainder = new HashMap<>(Map.of(0, List.of()));
        for (Block run : runs) {
            new TreeMap<>(byRemainder).forEach((remainder, group) -> {
                int next = (remainder + run.rows + 1) % (UNITS_PER_COMMAND - 1);
                List<Block> best = byRemainder.get(next);
                if (best == null || best.size() > group.size() + 1) {
                    byRemainder.put(
                            next, Stream.concat(group.stream(), Stream.of(run)).toList());
                }
            });
        }
        return byRemainder.getOrDefault(1, List.copyOf(runs));
    }

    private static List<List<Block>> bestPartition(List<Block> runs) {
        int sets = 1 << runs.size();
        int[] units = new int[sets];
        int[] fewest = new int[sets];
        int[] chosen = new int[sets];
        for (int set = 1; set < sets; set++) {
            units[set] = units[set & (set - 1)] + runs.get(Integer.numberOfTrailingZeros(set)).rows + 1;
            fewest[set] = Integer.MAX_VALUE;
            for (int group = set; group > 0; group = (group - 1) & set) {
                int count = fewest[set ^ group] + (units[group] + UNITS_PER_COMMAND - 3) / (UNITS_PER_COMMAND - 1);
                if (count < fewest[set]) {
                    fewest[set] = count;
                    chosen[set] = group;
                }
            }
        }
        return IntStream.iterate(sets - 1, set -> set > 0, set -> set ^ chosen[set])
                .mapToObj(set -> IntStream.range(0, runs.size())
                        .filter(i -> ((chosen[set] >> i) & 1) == 1)
                        .mapToObj(runs::get)
                        .toList())
                .toList();
    }

    private static List<List<Block>> fillCommands(List<Block> runs) {
        List<List<Block>> commands = new ArrayList<>();
        int free = 0;
        for (Block run : runs) {
            for (int done = 0; done < run.rows; ) {
                if (free < 2) {
                    commands.add(new ArrayList<>());
                    free = UNITS_PER_COMMAND;
                }
                int count = Math.min(free - 1, run.rows - done);
                commands.get(commands.size() - 1).add(new Block(run.start + done, count));
                free -= count + 1;
                done += count;
            }
        }
        return commands;
    }
}

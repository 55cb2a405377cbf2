package space.umbilical.instrument.sesame.science;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import space.umbilical.bench.Worksheet;
import space.umbilical.codec.Value;
import space.umbilical.instrument.sesame.Feet;
import space.umbilical.instrument.sesame.Jobcard;

/** Follows the blocks of a CASSE sequence (4.2.4.7), and sorts them into its recordings. */
final class CasseBlocks {
    private final Worksheet draft;
    private final Jobcard card;
    private final List<Shot> shots = new ArrayList<>();
    private final Map<String, Value> latest = new HashMap<>();
    /** The recording whose error block is still to come. */
    private @Nullable Shot open;
    /** How many measurements have begun. One that fails in its set-up has no meta block, but counts for cycling. */
    private int begun;

    private CasseBlocks(Worksheet draft, Jobcard card) {
        this.draft = draft;
        this.card = card;
    }

    static List<Shot> read(Worksheet draft, Jobcard card) {
        CasseBlocks blocks = new CasseBlocks(draft, card);
        int count = draft.fields.items();
        for (int item = 0; item < count; item++) {
            if (!blocks.take(draft.fields.value(item), item == count - 1)) {
                break;
            }
        }
        return blocks.shots;
    }

    /** Returns whether it makes sense to go on. */
    private boolean take(Value value, boolean isLast) {
        latest.put(value.field().name(), value);
        Shot last = shots.isEmpty() ? null : shots.get(shots.size() - 1);
        switch (value.field().name()) {
            case "nSamp" -> {
                Shot shot = new Shot(Math.max(begun, last == null ? 1 : last.number + 1), card, latest);
                if (shot.channels() > 12 || shot.rate() == 0) {
                    return false;
                }
                shots.add(shot);
                open = shot;
            }
            case "Block" -> {
                if (open != null && (value.raw() == 0x7777 || value.raw() == 0x7878)) {
                    open.stacked = value.raw() == 0x7878;
                    // If the measurement ends inside the series, their header is the last field that was read.
                    open.data = isLast ? draft.after(value) : open.data;
                } else if (value.raw() == 0x9999 && last != null) {
                    last.statistics.add(new ArrayList<>());
                } else if (value.raw() != 0x8888) {
                    open = null;
                }
            }
            case "Samples", "Sums" -> {
                if (open != null) {
                    open.data = value.bytes();
                }
            }
            case "CasseError" -> {
                if (open == null) {
                    begun++;
                } else {
                    open.closed = true;
                    open.timedOut = Feet.flags(value).contains("EB_TIMEO");
                    open = null;
                }
            }
            case "Mean" -> {
                if (last != null && !last.statistics.isEmpty()) {
                    last.statistics
                            .get(last.statistics.size() - 1)
                            .add(new Shot.Statistic(
                                    (int) requireNonNull(latest.get("Min")).raw(),
                                    (int) requireNonNull(latest.get("Max")).raw(),
                                    (int) value.raw()));
                }
            }
            default -> {}
        }
        return true;
    }
}

package space.umbilical.definition;

import java.util.List;

/** One line of a packet's or command's layout. */
public sealed interface LayoutEntry
        permits Field, LayoutEntry.Spare, LayoutEntry.Group, LayoutEntry.Conditional, LayoutEntry.Rule {
    /** The bits that it always takes, or -1 if that depends on the packet. */
    long fixedBits();

    /** The bits that the entries always take, or -1 if that depends on the packet. */
    static long fixedBits(List<LayoutEntry> entries) {
        return entries.stream().anyMatch(entry -> entry.fixedBits() < 0)
                ? -1
                : entries.stream().mapToLong(LayoutEntry::fixedBits).sum();
    }

    /** Padding: zeros in a command, ignored in telemetry. */
    record Spare(int bits) implements LayoutEntry {
        /** Whatever is left of a packet. */
        public static final Spare REST = new Spare(-1);

        @Override
        public long fixedBits() {
            return bits;
        }
    }

    /** Entries that repeat together. */
    record Group(String name, Extent count, List<LayoutEntry> entries, SourceLocation location) implements LayoutEntry {
        public Group {
            entries = List.copyOf(entries);
        }

        @Override
        public long fixedBits() {
            long each = LayoutEntry.fixedBits(entries);
            return each >= 0 && count instanceof Extent.Fixed fixed
                    ? Math.min(each * fixed.count(), Integer.MAX_VALUE)
                    : -1;
        }
    }

    /** Entries that are there only if a condition on earlier fields holds. */
    record Conditional(Expression condition, List<LayoutEntry> entries, SourceLocation location)
            implements LayoutEntry {
        public Conditional {
            entries = List.copyOf(entries);
        }

        @Override
        public long fixedBits() {
            return LayoutEntry.fixedBits(entries) == 0 ? 0 : -1;
        }
    }

    /** A condition on earlier fields that must hold. Inside a group it applies to each repetition. */
    record Rule(Expression check, Severity severity, TextTemplate message, SourceLocation location)
            implements LayoutEntry {
        @Override
        public long fixedBits() {
            return 0;
        }
    }
}

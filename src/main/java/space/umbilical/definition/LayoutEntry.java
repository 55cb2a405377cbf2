package space.umbilical.definition;

import java.util.List;

/** One entry in the layout of a packet or command. */
public sealed interface LayoutEntry
        permits Field, LayoutEntry.Spare, LayoutEntry.Group, LayoutEntry.Conditional, LayoutEntry.Rule {
    /** The size of the entry in bits, or -1 if the size varies. */
    long fixedBits();

    /** The total size of the entries in bits, or -1 if the size varies. */
    static long fixedBits(List<LayoutEntry> entries) {
        return entries.stream().anyMatch(entry -> entry.fixedBits() < 0)
                ? -1
                : entries.stream().mapToLong(LayoutEntry::fixedBits).sum();
    }

    /** Padding: zeros in a command, ignored in telemetry. */
    record Spare(int bits) implements LayoutEntry {
        /** Padding that fills the rest of the packet. */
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

    /** Entries that are present only if a condition on earlier fields is true. */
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

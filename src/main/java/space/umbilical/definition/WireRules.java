package space.umbilical.definition;

/**
 * What a definition says about the way its packets travel.
 *
 * @param framing the framing that applies unless the user gives another, or empty
 * @param segmentHeader how many bytes of secondary header a later segment repeats, or -1 if that is not stated
 */
public record WireRules(String framing, SourceLocation framingLocation, Segments segments, int segmentHeader) {
    /** How the sequence flags of the CCSDS primary header are treated. */
    public enum Segments {
        /** Segments are joined, but a first segment that is a complete packet gives its values at once. */
        AUTO,
        /** A segmented packet gives values only when all its segments have arrived. */
        JOIN,
        /** Every packet is whole, whatever its flags say. */
        IGNORE;

        @Override
        public String toString() {
            return Names.word(this);
        }
    }
}

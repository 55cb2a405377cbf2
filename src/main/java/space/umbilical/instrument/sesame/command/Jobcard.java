package space.umbilical.instrument.sesame.command;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.definition.InputException;

/**
 * The meaning of a CASSE jobcard, read from the fields of CAS_RJC, of its echo or of the reply to COM_RDJC. Times are in seconds. Reading a field
 * that the definition lacks throws {@link InputException}.
 */
public final class Jobcard {
    public static final String COMMAND = "CAS_RJC";
    /** The capacity of CASSE's FIFO, in samples. */
    public static final int FIFO_SAMPLES = 1 << 17;
    /** The sampling rate in Hz for each step of the frequency increment. */
    public static final double RATE_STEP = 76.294;

    static final int VERSION_FM3 = 0x0B;
    static final int COARSE_UNIT_BIT = 0x8000;
    /** The fields that only an FM-3 jobcard has, and one of version 0 (FM-1/FM-2) does not. */
    static final List<String> FM3_FIELDS = List.of(
            "SkipTS", "Statistics", "TLComp", "TLGen", "GComp", "GGen", "GTarVal", "TLFactor", "FIFOLag", "AddDelay");

    /** The measurement modes. If a jobcard asks for several, the first of them in this list applies. */
    public enum Mode {
        STACKING,
        TRIGGERED,
        SOUNDING,
        LISTENING;

        @Override
        public String toString() {
            return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
        }
    }

    private final DecodedFields fields;

    public Jobcard(DecodedFields fields) {
        this.fields = fields;
    }

    /** Decodes a duration word into tenths of a millisecond. */
    static long ticks(long word, boolean fm3) {
        return fm3 && word >= COARSE_UNIT_BIT ? 1000 * (word - COARSE_UNIT_BIT) : word;
    }

    public FieldValue value(String name) {
        return fields.find(name).orElseThrow(() -> new InputException("The jobcard has no field " + name));
    }

    /** A field's value as the flight software uses it: 0 if the jobcard's version does not have the field. */
    public int setting(String name) {
        return isFm3() || !FM3_FIELDS.contains(name) ? (int) value(name).number() : 0;
    }

    public boolean isSet(String name) {
        return setting(name) != 0;
    }

    public boolean isFm3() {
        return value("JobVersion").raw() == VERSION_FM3;
    }

    public Mode mode() {
        return isSet("Stack")
                ? Mode.STACKING
                : isTriggered() ? Mode.TRIGGERED : transmitters(0).isEmpty() ? Mode.LISTENING : Mode.SOUNDING;
    }

    public boolean isTriggered() {
        return !triggerSources().isEmpty();
    }

    public int measurements() {
        return setting("nMeas");
    }

    public List<String> triggerSources() {
        return LanderFeet.rotated(value("TRG_SRC"), 0);
    }

    public boolean has(String field, String flag) {
        return LanderFeet.flags(value(field)).contains(flag);
    }

    /** The transmitters in one measurement of the sequence. The index counts from 0. */
    public List<String> transmitters(int index) {
        return LanderFeet.rotated(value("TX_STATUS"), has("TX_STATUS", "cycle") ? index * direction() : 0);
    }

    /** The receivers in one measurement of the sequence, in sampling order. The index counts from 0. */
    public List<String> receivers(int index) {
        int step = has("RX_STATUS", "reversed") ? -direction() : direction();
        return LanderFeet.rotated(value("RX_STATUS"), has("RX_STATUS", "cycle") ? index * step : 0);
    }

    public int channels() {
        return receivers(0).size();
    }

    public double pingSeconds() {
        return pingTicks() / 1e4;
    }

    public double listeningSeconds() {
        return listeningTicks() / 1e4;
    }

    public int timeout() {
        return isTriggered() ? setting("SndDura") : 0;
    }

    public double triggerDelay() {
        return value("TrgDelay").raw() / 1e4;
    }

    public double setUpSeconds() {
        return isFm3() ? value("AmpSetup").raw() / 10.0 : 1;
    }

    public int increment() {
        return (int) Math.round(setting("SampFreq") * channels() / RATE_STEP);
    }

    /** The sampling rate that the hardware reaches, for all channels together, in Hz. */
    public double rate() {
        return increment() * RATE_STEP;
    }

    /** The number of samples for each channel. */
    public long samples() {
        return (setting("SampFreq") * (pingTicks() + listeningTicks()) + 5000) / 10_000;
    }

    /** The number of temperature blocks: none, one before the job, or one before and one after it. */
    public int temperatureBlocks() {
        boolean any = LanderFeet.flags(value("FootTemp")).stream().anyMatch(flag -> !flag.equals("again"));
        return !any ? 0 : has("FootTemp", "again") ? 2 : 1;
    }

    /** The jobcard's fields in their order, without the command word and the raw forms of the trigger levels. */
    public List<FieldValue> values() {
        Set<String> hidden = Set.of("TrgLev1", "TrgLev2", "TrgLevNegSign");
        int first = fields.item(fields.plan().slot("JobID"));
        int last = fields.item(fields.plan().slot("Unused"));
        return first < 0
                ? List.of()
                : IntStream.rangeClosed(first, last)
                        .mapToObj(fields::value)
                        .filter(value -> !hidden.contains(value.field().name()))
                        .toList();
    }

    /** A field's value for display. Durations are shown as times. */
    public String text(String name) {
        if (name.equals("SndDura") && isTriggered()) {
            return "time-out " + timeout() + " s";
        }
        return name.equals("SndDura") || name.equals("LisDura")
                ? JobcardDurations.text(ticks(value(name).raw(), isFm3()))
                : value(name).toString();
    }

    /** How the echo of this jobcard differs from it. */
    public List<String> differences(Jobcard echo) {
        return values().stream()
                .filter(value ->
                        value.number() != echo.value(value.field().name()).number())
                .map(FieldValue::field)
                .map(field -> "%s is %s, not %s".formatted(field.name(), echo.text(field.name()), text(field.name())))
                .toList();
    }

    /** Whether the top bit of a field is set. A negative zero has it too. */
    boolean hasSignBit(String name) {
        return fields.bits(value(name).bitOffset(), 1) != 0;
    }

    /** Whether the bit that follows a field is set. */
    boolean bitAfter(String name) {
        return fields.bits(value(name).bitOffset() + value(name).bitLength(), 1) != 0;
    }

    /** Whether the second trigger level has its sign bit, as Table 4.3 asks. */
    boolean hasNegativeLevelSign() {
        return hasSignBit(fields.find("TrgLevNegSign").isPresent() ? "TrgLevNegSign" : "TrgLev2");
    }

    long listeningTicks() {
        return ticks(value("LisDura").raw(), isFm3());
    }

    private long pingTicks() {
        return isTriggered() || transmitters(0).isEmpty()
                ? 0
                : ticks(value("SndDura").raw(), isFm3());
    }

    private int direction() {
        return has("TX_STATUS", "reverse") ? -1 : 1;
    }
}

package space.umbilical.instrument.sesame.command;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.PacketDefinition;

/**
 * What a command will cost: its net science data, and the time for which SESAME is busy with it.
 *
 * @param atMost whether both values are upper bounds
 */
public record CommandForecast(long bytes, double seconds, boolean atMost) {
    /** The bytes of measurement data in one science packet. */
    public static final int PAYLOAD_BYTES = 254;
    /** The seconds that CASSE waits for its accelerometers to warm up, unless CAS_PWRSW has been sent. */
    public static final int CASSE_WARM_UP = 60;
    /** The overhead of each CASSE measurement in seconds, derived from the 11 s that the health check takes for six. */
    public static final double CASSE_OVERHEAD = 0.8;

    static final CommandForecast HEALTH_CHECK = new CommandForecast(11_988, 11, false);

    /**
     * The forecast by 4.2.4.8, with a mode header before each meta block. A time-out in triggered mode gives less data.
     */
    public static CommandForecast of(Jobcard card) {
        int count = card.measurements();
        long series = card.channels() * card.samples();
        boolean stacking = card.mode() == Jobcard.Mode.STACKING;
        int errorsAndMeta = 4 + 2 + 38 + 4;
        long body = stacking
                ? errorsAndMeta + 2 + 2 * series
                : count * (errorsAndMeta + (card.isSet("SkipTS") ? 0 : 2 + series));
        long statistics = stacking || card.isSet("Statistics") ? count * (2 + 4L * card.channels()) : 0;
        double each = card.setUpSeconds()
                + card.timeout()
                + (card.isTriggered() ? Math.max(0, card.triggerDelay()) : 0)
                + card.pingSeconds()
                + card.listeningSeconds()
                + CASSE_OVERHEAD;
        return new CommandForecast(
                14 + 34 + 18L * card.temperatureBlocks() + body + statistics,
                count * each + (count - 1) * card.setting("AddDelay"),
                card.isTriggered());
    }

    /** Empty for a command that depends on the jobcard, the control table or the lander's time. */
    public static Optional<CommandForecast> of(Telecommand command, Definition definition) {
        DecodedFields fields = command.fields();
        String name = command.definition().name();
        double base = command.definition().stages().stream()
                .filter(stage -> stage.report() == PacketDefinition.Report.EXECUTED)
                .mapToDouble(stage -> Numbers.seconds(stage.within()))
                .sum();
        double time = base
                + Stream.of("MeasuringTime", "TotalTime", "Period", "Timeout")
                        .flatMap(field -> fields.find(field).stream())
                        .mapToDouble(FieldValue::number)
                        .sum();
        long averages = fields.find("Interval")
                .filter(interval -> interval.raw() > 0)
                .map(interval -> fields.raw("MeasuringTime") / Math.max(2, interval.raw()))
                .orElse(0L);
        return Optional.ofNullable(
                switch (name) {
                    case "CAS_HC" -> HEALTH_CHECK;
                    case "CAS_MES", "PP_AM2", "COM_WLOBT" -> null;
                    case "CAS_TEST" ->
                        new CommandForecast(
                                fields.raw("Mode") == 0 ? 144 : 20 + 8 * fields.raw("Stamps"),
                                base + (double) (fields.raw("Gap") * fields.raw("Stamps")),
                                true);
                    case "DIM_CA" -> new CommandForecast(110, time, true);
                    case "DIM_HC" -> new CommandForecast(250, time, true);
                    case "DIM_AV" -> new CommandForecast((36 + averages) & ~1L, time, true);
                    case "DIM_BC" -> new CommandForecast((3627 + averages) & ~1L, time, true);
                    case "DIM_BCTEST2" -> new CommandForecast(3542, time, true);
                    case "DIM_MES" -> new CommandForecast(2 * 250 + 3 * 3638 + fields.raw("TotalTime") / 4, time, true);
                    case "PP_AMTEST", "PP_AMTEST2" ->
                        new CommandForecast(
                                300 + 2L * (pointsPerWave(fields.raw("Frequency")) + 1) * fields.raw("Waves"),
                                base + fields.raw("Waves") / (double) fields.raw("Frequency"),
                                false);
                    case "PP_PM2" -> new CommandForecast(72, time, true);
                    case "PP_PMTEST2" -> new CommandForecast(70 + (1L << fields.raw("Exponent")), time, true);
                    default ->
                        new CommandForecast(
                                definition.packets().stream()
                                        .filter(packet -> packet.name().equals(name))
                                        .mapToLong(packet ->
                                                Math.max(0, packet.layout().fixedBytes()))
                                        .sum(),
                                time,
                                true);
                });
    }

    /** The forecast for PP_AM2. With the default table, its 60 measurements take 160 s. */
    static CommandForecast ofSweep(long frequencies) {
        return new CommandForecast(20 + 38 * frequencies, 8.0 * frequencies, false);
    }

    /** The points in each wave of an active measurement (4.4.5). */
    public static int pointsPerWave(long hertz) {
        return hertz <= 1560 ? 64 : hertz <= 3125 ? 32 : 16;
    }

    public long packets() {
        return (bytes + PAYLOAD_BYTES - 1) / PAYLOAD_BYTES;
    }

    String volume() {
        return String.format(Locale.ROOT, "%,d bytes in %s", bytes, Numbers.count(packets(), "packet"));
    }

    @Override
    public String toString() {
        return (atMost ? "at most " : "")
                + volume()
                + (atMost ? ", within " : ", after about ")
                + JobcardDurations.approximate(seconds);
    }
}

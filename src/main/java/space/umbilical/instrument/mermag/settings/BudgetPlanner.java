package space.umbilical.instrument.mermag.settings;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import space.umbilical.bench.Device;
import space.umbilical.bench.downlink.PacketRecord;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;
import space.umbilical.instrument.mermag.command.ReportedSettings;
import space.umbilical.instrument.mermag.command.Sensor;
import space.umbilical.instrument.mermag.command.SetupSetting;
import space.umbilical.instrument.mermag.telemetry.ScienceCompression;
import space.umbilical.instrument.mermag.telemetry.ScienceReport;
import space.umbilical.monitoring.BoundedLog;

/**
 * The model behind the budget panel. Each setting follows the instrument until the operator chooses a value. A setting
 * that is not known has the manual's default. Not thread-safe.
 */
public final class BudgetPlanner {
    public enum Origin {
        INSTRUMENT,
        DEFAULT,
        CHOSEN
    }

    private static final int MAX_INTERVAL = 0xFFFF;
    private static final int X_PROCESS = 85;
    private static final int KA_PROCESS = 86;
    private static final int SELECTIVE_PROCESS = 87;
    /** Enough to hold a packet of the slowest product among those of the fastest. */
    private static final int RECENT_PACKETS = 2000;

    /** What the header of a science packet says. */
    private record Seen(long rate, boolean compressed, double time) {}

    private final Device device;
    private final ReportedSettings settings;
    private final Map<BudgetSetting, Long> chosen = new EnumMap<>(BudgetSetting.class);
    private final Map<BudgetSetting, Long> known = new EnumMap<>(BudgetSetting.class);
    /** By the mnemonic of the rate. The event with the rates comes only after a boot or a change. */
    private final Map<String, Seen> seen = new HashMap<>();

    private long cursor;

    public BudgetPlanner(Device device) {
        this.device = device;
        settings = new ReportedSettings(device);
        update();
    }

    /** Reads the instrument's settings again. */
    public void update() {
        readSciencePackets();
        known.clear();
        // The mode comes first, since it decides which process has the rates.
        for (BudgetSetting setting : BudgetSetting.values()) {
            onBoard(setting).ifPresent(value -> known.put(setting, value));
        }
    }

    public long value(BudgetSetting setting) {
        return chosen.getOrDefault(setting, known.getOrDefault(setting, setting.byDefault));
    }

    public Origin origin(BudgetSetting setting) {
        return chosen.containsKey(setting)
                ? Origin.CHOSEN
                : known.containsKey(setting) ? Origin.INSTRUMENT : Origin.DEFAULT;
    }

    public void choose(BudgetSetting setting, long value) {
        chosen.put(setting, value);
        update();
    }

    /** Takes "off", a duration, or a number of seconds. Throws {@link InputException}, and then changes nothing. */
    public void chooseInterval(BudgetSetting setting, String text) {
        if (text.strip().equalsIgnoreCase("off")) {
            choose(setting, 0);
            return;
        }
        double cycles = BudgetSetting.CYCLES_PER_SECOND
                * Numbers.duration(text.strip())
                        .or(() -> Numbers.duration(text.strip() + " s"))
                        .map(Numbers::seconds)
                        .orElse(0.0);
        if (cycles < 1 || cycles > MAX_INTERVAL || cycles != Math.rint(cycles)) {
            throw new InputException(
                    "SID %s: '%s' is not an interval. Give off, or a multiple of 0.125 s up to 8191.875 s."
                            .formatted(setting.sid, text.strip()));
        }
        choose(setting, (long) cycles);
    }

    public String intervalText(BudgetSetting setting) {
        return value(setting) == 0
                ? "off"
                : Numbers.text((double) value(setting) / BudgetSetting.CYCLES_PER_SECOND) + " s";
    }

    public boolean hasChoices() {
        return !chosen.isEmpty();
    }

    public void clearChoices() {
        chosen.clear();
        update();
    }

    public Budget budget() {
        Map<BudgetSetting, Long> values = new EnumMap<>(known);
        values.putAll(chosen);
        return new Budget(values);
    }

    private Optional<Long> onBoard(BudgetSetting setting) {
        int process = value(BudgetSetting.MODE) == Budget.SCIENCE_KA ? KA_PROCESS : X_PROCESS;
        Optional<Sensor> sensor = Optional.ofNullable(setting.sensor);
        return switch (setting) {
            case MODE -> mode();
            case OB_ACTIVE, IB_ACTIVE -> sensor.flatMap(this::isActive);
            case OB_RATE, IB_RATE -> sensor.flatMap(one -> rate(process, one));
            case OB_SELECTIVE, IB_SELECTIVE -> sensor.flatMap(one -> rate(SELECTIVE_PROCESS, one));
            case COMPRESSION -> isCompressed();
            case HEATERS -> isHeating();
            default ->
                settings.known(ReportedSettings.reportEnabled(setting.sid))
                        .flatMap(on -> on == 0
                                ? Optional.of(0L)
                                : settings.known(ReportedSettings.reportInterval(setting.sid)));
        };
    }

    private Optional<Long> mode() {
        return device.monitor().mode().stream()
                .boxed()
                .filter(Budget.MODES::contains)
                .findFirst();
    }

    private Optional<Long> isActive(Sensor sensor) {
        return settings.known(SetupSetting.active(sensor))
                .or(() -> IntStream.of(X_PROCESS, KA_PROCESS, SELECTIVE_PROCESS)
                        .mapToObj(process -> recent(ReportedSettings.rate(process, sensor)))
                        .flatMap(Optional::stream)
                        .filter(packet -> !settings.isOutdated(SetupSetting.active(sensor), packet.time))
                        .map(packet -> 1L)
                        .findFirst());
    }

    private Optional<Long> rate(int process, Sensor sensor) {
        String name = ReportedSettings.rate(process, sensor);
        return settings.known(ReportedSettings.outputEnabled(process))
                .filter(enabled -> enabled == 0)
                .or(() -> settings.known(name))
                .or(() -> recent(name).map(Seen::rate))
                .filter(code -> code == 0 || ScienceReport.hertz(code) > 0);
    }

    /** No report gives this setting, so it is on if all the products that are coming are compressed. */
    private Optional<Long> isCompressed() {
        return seen.keySet().stream()
                .flatMap(name -> recent(name).stream())
                .map(packet -> packet.compressed ? 1L : 0L)
                .min(Long::compare);
    }

    /** On if any heater is driven or under automatic control, and off only if all that is known to be off. */
    private Optional<Long> isHeating() {
        List<Optional<Long>> signs = Stream.of(Sensor.values())
                .filter(sensor -> !isActive(sensor).equals(Optional.of(0L)))
                .flatMap(sensor -> Stream.of(SetupSetting.autoHeating(sensor), sensor.pick("NME02081", "NME02082")))
                .map(settings::known)
                .toList();
        return signs.stream().anyMatch(sign -> sign.orElse(0L) > 0)
                ? Optional.of(1L)
                : Optional.of(0L).filter(off -> signs.stream().allMatch(Optional::isPresent));
    }

    /** The last packet of a product, unless the next one is overdue or the rate may have changed. */
    private Optional<Seen> recent(String rate) {
        return Optional.ofNullable(seen.get(rate))
                .filter(packet -> !settings.isOutdated(rate, packet.time)
                        && !(device.now() - packet.time
                                > 3 * ScienceCompression.VECTORS / ScienceReport.hertz(packet.rate)));
    }

    private void readSciencePackets() {
        BoundedLog.NewEntries<PacketRecord> news = device.packets().since(cursor);
        cursor = news.cursor();
        List<PacketRecord> records = news.entries();
        for (PacketRecord record : records.subList(Math.max(0, records.size() - RECENT_PACKETS), records.size())) {
            if (record.kind() == null || !record.kind().name().startsWith("YME511")) {
                continue;
            }
            Optional.of(record.decode(device.instrument().telemetry()))
                    .filter(packet -> !packet.isDamaged())
                    .flatMap(ScienceReport::of)
                    .ifPresent(report -> report.sensors()
                            .forEach(sensor -> seen.put(
                                    ReportedSettings.rate(report.process(), sensor),
                                    new Seen(report.rateCode(), report.isCompressed(), record.time()))));
        }
    }
}

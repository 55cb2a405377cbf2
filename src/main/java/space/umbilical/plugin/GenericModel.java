package space.umbilical.plugin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import space.umbilical.bits.Bits;
import space.umbilical.codec.CodecPlan;
import space.umbilical.codec.Finding;
import space.umbilical.codec.RawValue;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Encoding;
import space.umbilical.definition.Expression;
import space.umbilical.definition.Field;
import space.umbilical.definition.FieldRole;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Layout;
import space.umbilical.definition.LayoutEntry;
import space.umbilical.definition.Limit;
import space.umbilical.definition.LimitSet;
import space.umbilical.definition.MessageDefinition;
import space.umbilical.definition.Numbers;
import space.umbilical.definition.Operator;
import space.umbilical.definition.PacketDefinition;
import space.umbilical.definition.Ranges;
import space.umbilical.definition.Severity;
import space.umbilical.definition.TimeCode;
import space.umbilical.simulation.InstrumentModel;
import space.umbilical.simulation.SimulatedFault;

/**
 * Simulates an instrument from its definition alone. It sends the periodic packets, with values that vary inside their
 * limits. If no packet is periodic, it sends all packets except events and verification reports. It acknowledges
 * commands if the definition says how.
 */
final class GenericModel implements InstrumentModel {
    private static final Duration DEFAULT_PERIOD = Duration.ofSeconds(2);
    private static final int PRIMARY_HEADER_BITS = 48;
    private static final int REPETITIONS = 2;
    private final Instrument instrument;
    private final Environment environment;
    private final Instant start;
    private final Map<String, Limit> limits;
    private final SyntheticValues synthetic;
    private final IdentityHashMap<PacketDefinition, Instant> nextDue = new IdentityHashMap<>();
    private final List<PacketDefinition> periodic;
    private final Map<List<Object>, Long> sequenceCounts = new HashMap<>();

    private final SimulatedFault drift = new SimulatedFault("drift", "Take every parameter out of its limits");
    private final SimulatedFault reject = new SimulatedFault("reject", "Reject every command");

    GenericModel(Instrument instrument, Environment environment) {
        this.instrument = instrument;
        this.environment = environment;
        start = environment.clock().instant();
        Definition definition = instrument.definition();
        limits = definition.limitSets().stream()
                .findFirst()
                .map(LimitSet::limits)
                .orElse(Map.of());
        synthetic = new SyntheticValues(definition, limits);
        List<PacketDefinition> plain = definition.packets().stream()
                .filter(packet -> !packet.reassembled() && packet.verifies() == null && packet.event() == null)
                .filter(packet -> rules(packet.layout().entries()).noneMatch(new Expression.Constant(0)::equals))
                .toList();
        periodic = plain.stream().anyMatch(packet -> packet.period() != null)
                ? plain.stream().filter(packet -> packet.period() != null).toList()
                : plain;
        periodic.forEach(packet -> nextDue.put(packet, start));
    }

    @Override
    public List<SimulatedFault> faults() {
        return List.of(drift, reject);
    }

    @Override
    public void advance() {
        Instant now = environment.clock().instant();
        for (PacketDefinition packet : periodic) {
            Duration period = Objects.requireNonNullElse(packet.period(), DEFAULT_PERIOD);
            for (Instant next = requireNonNull(nextDue.get(packet)); !next.isAfter(now); next = next.plus(period)) {
                emit(packet, next, Map.of());
                nextDue.put(packet, next.plus(period));
            }
        }
    }

    @Override
    public void receive(byte[] bytes) {
        CommandCodec.Explanation explanation = instrument.commands().explain(bytes);
        Telecommand command = explanation.command();
        if (command == null || Finding.anyError(explanation.findings()) || reject.isOn()) {
            report(PacketDefinition.Report.REJECTED, bytes);
            return;
        }
        for (CommandDefinition.Stage stage : command.definition().stages()) {
            if (stage.when() == null || command.fields().holds(stage.when())) {
                report(stage.report(), bytes);
            }
        }
        if (isService(command.definition(), 17, 1)) {
            answer(packet -> isService(packet, 17, 2), bytes, Map.of());
        }
    }

    @Override
    public void receiveDamaged(byte[] bytes) {
        report(PacketDefinition.Report.REJECTED, bytes);
    }

    private static boolean isService(MessageDefinition message, int service, int subtype) {
        return Map.of("service", service, "subtype", subtype).entrySet().stream()
                .allMatch(part -> message.layout()
                        .match()
                        .getOrDefault(part.getKey(), new Ranges(List.of()))
                        .contains(BigDecimal.valueOf(part.getValue())));
    }

    private void report(PacketDefinition.Report report, byte[] command) {
        answer(
                packet -> packet.verifies() == report,
                command,
                instrument.definition().telecommands().echo());
    }

    /** Sends a reply. If several packets fit, the one with the command's APID is preferred. */
    private void answer(Predicate<PacketDefinition> fits, byte[] command, Map<String, Integer> echo) {
        BigDecimal apid = BigDecimal.valueOf(command.length < 2 ? -1 : Bits.read(command, 5, 11));
        instrument.definition().packets().stream()
                .filter(fits)
                .min(Comparator.comparing(packet -> !packet.layout()
                        .match()
                        .getOrDefault("APID", new Ranges(List.of()))
                        .contains(apid)))
                .ifPresent(packet -> {
                    Map<String, RawValue> echoed = new HashMap<>();
                    echo.forEach((name, bit) -> packet.layout()
                            .field(name)
                            .filter(field -> field.encoding().isInteger()
                                    && bit + field.encoding().bits() <= 8 * command.length)
                            .ifPresent(field -> echoed.put(
                                    name, RawValue.of(field.encoding().read(command, bit)))));
                    emit(packet, environment.clock().instant(), echoed);
                });
    }

    private void emit(PacketDefinition packet, Instant time, Map<String, RawValue> given) {
        CodecPlan plan = instrument.telemetry().catalog().plan(packet);
        Layout layout = packet.layout();
        Map<String, RawValue> values = new HashMap<>(given);
        rules(layout.entries()).forEach(rule -> satisfy(rule, values));
        for (Field field : layout.fields()) {
            if (!layout.match().containsKey(field.name())
                    && !values.containsKey(field.name())
                    && (field.shape().place() == null
                            || (limits.containsKey(field.name())
                                    && field.shape().place().bit() >= PRIMARY_HEADER_BITS))) {
                value(field, plan, time).ifPresent(value -> values.put(field.name(), value));
            }
        }
        try {
            environment.telemetry().accept(plan.encodeRaw(values));
        } catch (InputException tooLong) {
            nextDue.put(packet, Instant.MAX);
        }
    }

    /** The conditions without which a packet is damaged. */
    private static Stream<Expression> rules(List<LayoutEntry> entries) {
        return entries.stream().flatMap(entry -> {
            if (entry instanceof LayoutEntry.Rule rule && rule.severity() == Severity.ERROR) {
                return Stream.of(rule.check());
            }
            if (entry instanceof LayoutEntry.Group group) {
                return rules(group.entries());
            }
            return entry instanceof LayoutEntry.Conditional part ? rules(part.entries()) : Stream.empty();
        });
    }

    /** If the rule lists the raw values that a field may have, the field gets the first. */
    private static void satisfy(Expression rule, Map<String, RawValue> values) {
        if (rule instanceof Expression.Operation test) {
            if (test.operator() == Operator.OR) {
                satisfy(test.left(), values);
            } else if (test.operator() == Operator.EQUAL
                    && test.left() instanceof Expression.Reference field
                    && field.raw()
                    && test.right() instanceof Expression.Constant value) {
                values.putIfAbsent(field.name(), RawValue.of((long) value.value()));
            }
        }
    }

    private Optional<RawValue> value(Field field, CodecPlan plan, Instant time) {
        Encoding encoding = field.encoding();
        Layout layout = plan.layout();
        double seconds = Numbers.seconds(Duration.between(start, time));
        if (field.role() instanceof FieldRole.Counter counter) {
            return Optional.of(RawValue.of(sequenceCounts.merge(
                            counter.per().stream()
                                    .<Object>map(name ->
                                            String.valueOf(layout.match().get(name)))
                                    .toList(),
                            1L,
                            Long::sum)
                    - 1));
        }
        if (field.conversion() instanceof TimeCode code) {
            return Optional.of(RawValue.of(
                    code.epoch() == null
                            ? (long) (seconds * code.ticksPerSecond())
                            : code.ticks(time).longValue()));
        }
        if (!encoding.isNumber() || !(field.role() instanceof FieldRole.Data)) {
            return Optional.empty();
        }
        if (plan.isCount(field)) {
            return Optional.of(
                    RawValue.of(Math.min(REPETITIONS, encoding.range().highest().longValue())));
        }
        if (layout.sharedFields().contains(field.name())) {
            return Optional.of(RawValue.of(
                    Integer.valueOf(16).equals(layout.fixedOffsets().get(field.name())) && encoding.bits() == 2
                            ? 3
                            : 0));
        }
        return Optional.of(synthetic.at(field, seconds, drift.isOn()));
    }
}

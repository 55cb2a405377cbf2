package space.umbilical.commanding;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.CommandCodec;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.EncodeResult;
import space.umbilical.codec.tc.RelativeTimeResolver;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Numbers;

/**
 * A command sequence as bytes, with the sequence counts that it would have if it were sent now.
 *
 * @param commands empty if any of them cannot be encoded; the findings then say why
 * @param findings the sequence's own, and those of its commands
 */
public record CommandPreview(CommandSequence sequence, List<Telecommand> commands, List<Finding> findings) {
    public static CommandPreview of(CommandSequence sequence, CommandCodec codec, long firstSequence) {
        return of(sequence, new SequenceCounters(codec, firstSequence), (request, findings) -> request);
    }

    /** A preview for checking a procedure. It uses the first sequence count and the present time. */
    public static CommandPreview withoutLink(CommandSequence sequence, Definition definition, CommandCodec codec) {
        RelativeTimeResolver times = new RelativeTimeResolver(definition, codec);
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return of(
                sequence,
                new SequenceCounters(codec, codec.firstSequence()),
                (request, findings) -> times.resolve(request, Numbers.seconds(now), now, new ArrayList<>()));
    }

    /** Advances the counters. The function replaces relative times, and adds a finding for each. */
    static CommandPreview of(
            CommandSequence sequence,
            SequenceCounters counters,
            BiFunction<CommandRequest, Collection<Finding>, CommandRequest> present) {
        List<Telecommand> commands = new ArrayList<>();
        Set<Finding> findings = new LinkedHashSet<>(sequence.findings());
        for (CommandRequest request : sequence.requests()) {
            EncodeResult encoded = counters.encodeAndCount(present.apply(request, findings));
            findings.addAll(encoded.findings());
            if (encoded.command() != null) {
                commands.add(encoded.command());
            }
        }
        return new CommandPreview(
                sequence,
                commands.size() == sequence.requests().size() ? List.copyOf(commands) : List.of(),
                findings.stream().map(sequence::applyStrictness).toList());
    }

    public boolean isRefused() {
        return commands.isEmpty() || Finding.anyError(findings);
    }

    public Safeguards safeguards(Safeguards.Rules rules) {
        return Safeguards.of(commands, sequence.safeguarded() ? rules : Safeguards.Rules.NONE);
    }

    /** Why it must be armed; empty if it need not be. */
    public String hazard() {
        return commands.stream().flatMap(Telecommand::hazards).distinct().collect(joining(" "));
    }

    /**
     * The assumptions that the definition wants shown as warnings with these commands. They are not among the findings,
     * because the operator accepts them once for a real link, and a simulator does not need them.
     */
    public List<Finding> assumptionWarnings() {
        return distinctCommands()
                .flatMap(command -> command.layout().warnings().stream())
                .distinct()
                .map(reason -> Finding.warning("assumed", reason))
                .toList();
    }

    Stream<CommandDefinition> distinctCommands() {
        Set<String> seen = new HashSet<>();
        return commands.stream().map(Telecommand::definition).filter(kind -> seen.add(kind.name()));
    }
}

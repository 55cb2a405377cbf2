package space.umbilical.instrument.sesame.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.Telecommand;

/** Checks the power and the jobcard that each CASSE measurement in a list of commands will find. */
final class CassePrecheck {
    private final List<Finding> findings = new ArrayList<>();
    private CassePower power;
    private @Nullable Jobcard card;
    private boolean stored;

    /**
     * @param card the jobcard on board; null if it is unknown
     * @param stored whether COM_RDJC has loaded it
     */
    CassePrecheck(CassePower power, @Nullable Jobcard card, boolean stored) {
        this.power = power;
        this.card = card;
        this.stored = stored;
    }

    List<Finding> check(List<Telecommand> commands) {
        for (Telecommand command : commands) {
            String name = command.definition().name();
            switch (name) {
                case CassePower.COMMAND ->
                    power = CassePower.switchedTo(command.fields().bits(16, 16));
                case Jobcard.COMMAND, StoredJobcard.COMMAND -> {
                    stored = name.equals(StoredJobcard.COMMAND);
                    card = stored ? null : new Jobcard(command.fields());
                }
                case "CAS_HC" -> findings.addAll(power.check(name, CassePower.CIRCUITS));
                case "CAS_MES" -> {
                    findings.addAll(power.check(name, card == null ? CassePower.CIRCUITS : CassePower.neededBy(card)));
                    checkStoredJobcard();
                }
                case "COM_WDLY" -> power = power.after((double) command.fields().bits(16, 16));
                default -> {}
            }
        }
        return findings.stream().distinct().toList();
    }

    private void checkStoredJobcard() {
        if (stored && card == null) {
            findings.add(Finding.warning(
                    "sesame-stored-jobcard-unchecked",
                    "CAS_MES will run the jobcard from COM_RDJC, which the console has not checked"));
        } else if (stored && card != null && Finding.anyError(StoredJobcard.check(card))) {
            findings.add(Finding.warning(
                    StoredJobcard.INVALID,
                    "CAS_MES will run the jobcard from COM_RDJC, which is invalid: "
                            + Finding.errors(StoredJobcard.check(card))));
        }
    }
}

package space.umbilical.instrument.sesame.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Field;
import space.umbilical.definition.Labels;

/** The jobcard that COM_RDJC copies from the lander's memory and reports (4.5.6). Nothing on board checks it. */
public final class StoredJobcard {
    public static final String COMMAND = "COM_RDJC";
    public static final String INVALID = "sesame-stored-jobcard-invalid";

    private StoredJobcard() {}

    /** Empty if the reply is truncated, or if the definition shows its jobcard only as bytes. */
    public static Optional<Jobcard> of(DecodedFields reply) {
        return reply.find("Unused").map(last -> new Jobcard(reply));
    }

    /** The findings that the jobcard would get as the arguments of CAS_RJC. */
    public static List<Finding> check(Jobcard card) {
        List<Finding> findings = new ArrayList<>();
        for (FieldValue value : card.values()) {
            Field field = value.field();
            if (!field.isDerived()
                    && (!field.allowed().contains(field.encoding().exact(value.raw()))
                            || (field.conversion() instanceof Labels && value.symbol() == null))) {
                findings.add(Finding.error(
                        "argument-invalid", field.describe() + " is " + value + ", which is out of range"));
            }
        }
        if (card.hasSignBit("TrgLev1")) {
            findings.add(Finding.error("jobcard-level-sign", "TrgLevPos must not have its sign bit set"));
        }
        if (card.bitAfter("TLGen")) {
            findings.add(Finding.error("jobcard-unused-bit", "The spare bit of the options is set"));
        }
        JobcardRules.check(card, findings);
        return findings;
    }
}

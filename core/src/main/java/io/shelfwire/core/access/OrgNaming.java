package io.shelfwire.core.access;

import io.shelfwire.core.Service;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import java.util.Optional;

/** Which org a call is for. OFM names it in the body and the other services in a header; {@link Claims} sees that both agree. */
final class OrgNaming {

    private OrgNaming() {}

    static Where of(Call call) {
        Optional<Where> byGuid = call.bodyText("org_guid").map(Ids::parse).map(Where::id);
        Optional<Where> inCall = call.parameter("orgcode").map(OrgNaming::byCode);
        Optional<Where> inHeader = call.header("x-orgcode").map(OrgNaming::byCode);
        boolean ofm = call.service() == Service.OFM;
        return (ofm
                        ? byGuid.or(() -> inCall).or(() -> inHeader).or(() -> implied(call))
                        : inHeader.or(() -> inCall).or(() -> byGuid))
                .orElseThrow(() -> {
                    call.requireWellFormed();
                    return Refusal.invalid(ofm ? "org_guid" : "x-orgcode", "is required");
                });
    }

    /** Some of OFM's lookups name only a facility or a cost centre. */
    private static Optional<Where> implied(Call call) {
        return call.bodyText("logical_guid")
                .map(id -> holderOf(LogicalFacility.KIND, "id", Ids.parse(id)))
                .or(() -> call.bodyText("cc_guid").map(id -> holderOf(CostCentre.KIND, "id", Ids.parse(id))))
                .or(() ->
                        call.bodyText("cccode").map(code -> holderOf(CostCentre.KIND, "cccode", Code.canonical(code))));
    }

    private static Where holderOf(Kind<?> kind, String column, Object value) {
        return Where.of(
                "id = (select held.org_guid from " + kind.table() + " held where held." + column + " = ?)", value);
    }

    private static Where byCode(String code) {
        return Where.of("orgcode = ?", Code.canonical(code));
    }
}

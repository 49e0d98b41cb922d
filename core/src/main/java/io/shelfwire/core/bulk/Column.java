package io.shelfwire.core.bulk;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A column that an import knows, with the headers that it goes by, likeliest first. Case, spaces and punctuation do not count. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum Column {
    SKU(
            "variantsku skucode stockcode itemcode productcode itemnumber itemno articlenumber articleno partnumber partno code"),
    NAME("productname itemname title producttitle caption description productdescription itemdescription product item"),
    STYLE("stylecode stylenumber parentsku handle"),
    STYLE_NAME(""),
    BRAND("brands brandname"),
    VENDOR("supplier vendorname suppliername"),
    CATEGORY("productcategory categoryname categories"),
    BARCODE("variantbarcode gtin ean ean13 eancode upc upca upccode"),
    PRICE("unitprice retailprice variantprice sellingprice regularprice listprice retail rrp"),
    CURRENCY("currencycode"),
    ACTIVATE(""),
    VARIANT_ID(""),
    QTY("quantity units"),
    LOGICAL_GUID(""),
    ZONE("zonecode"),
    BIN("bincode"),
    REFERENCE("ref invoice invoiceno invoicenumber order orderid orderno ordernumber receipt receiptno");

    /** What the name of an option group's column starts with. */
    public static final String OPTION = "option:";

    private final List<String> synonyms;

    Column(String synonyms) {
        this.synonyms = synonyms.isEmpty() ? List.of() : List.of(synonyms.split(" ", -1));
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> headers() {
        return Stream.concat(Stream.of(id().replace("_", "")), synonyms.stream())
                .toList();
    }
}

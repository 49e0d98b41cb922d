// The API's types come from its OpenAPI document, so a call that the server would not understand fails the check.
type Paths = import("../target/api").paths;
type Schemas = import("../target/api").components["schemas"];

type JsonOf<T> = T extends { content: { "application/json": infer Body } } ? Body : never;
type Answer<Operation> = Operation extends { responses: { 200: infer Success } }
  ? JsonOf<Success> extends { data?: infer Data }
    ? NonNullable<Data>
    : never
  : never;
type Posted<P extends keyof Paths> = Paths[P]["post"] extends { requestBody: infer Body } ? JsonOf<Body> : object;
type Query<P extends keyof Paths> = Paths[P]["get"] extends { parameters: { query?: infer Fields } } ? Fields : never;
type Send = <P extends keyof Paths>(path: P, body: Posted<P>) => Promise<Answer<Paths[P]["post"]>>;

type Children = import("preact").ComponentChildren;
type Variant = Schemas["VariantView"];
type Position = Schemas["Position"];
type Facility = Schemas["LogicalFacilityRecord"];
type Org = Schemas["OrgRecord"];

/** What a screen is given: the parts of its address after its name. */
type ScreenProps = { path: string[] };

declare class BarcodeDetector {
  detect(source: HTMLVideoElement): Promise<{ rawValue: string }[]>;
}

import type { JsonIndex } from "../json/json_index.ts";
import { isContainer, NONE } from "../json/json_view.ts";
import type {
  Container,
  OutputKey,
  OutputValue,
} from "../json/output_value.ts";
import { ASCII, byteSet } from "../text/ascii.ts";
import { escapeUnit, inPieces, UNPRINTABLE } from "../text/escape.ts";
import { type Palette, paletteFor } from "./colors.ts";
import type { Style } from "./printer.ts";
import type { Writer } from "./writer.ts";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const NON_FINITE = /^(?:NaN|-?Infinity)$/;
const IS_NO_LETTER = byteSet(/[^A-Za-z]/);
const INDENT = 2;
const MAY_NEED_ESCAPE = /[^ !#-&(-[\]-~]/;
const NOT_ASCII = /[^ -~]/g;

/** Writes values as JavaScript or JSON, copying the input where it can. */
export class LiteralWriter {
  readonly #writer: Writer;
  readonly #style: Style;
  readonly #palette: Palette;
  readonly #isJs: boolean;
  readonly #copiesContainers: boolean;
  /** The characters to escape. */
  readonly #escaped: RegExp;
  /**
   * The bytes that may start such a character. Text that has one is not copied.
   */
  readonly #stops: Uint8Array;
  #depth = 0;
  /** Whether the innermost open container has no member yet. */
  #isEmpty = true;

  constructor(writer: Writer, style: Style) {
    this.#writer = writer;
    this.#style = style;
    this.#palette = paletteFor(style.color);
    this.#isJs = style.format === "js";
    this.#copiesContainers = style.compact && !style.color && !this.#isJs;

    const { source, flags } = style.ascii ? NOT_ASCII : UNPRINTABLE;
    const quote = this.#isJs ? "'" : '"';
    const leads = style.ascii ? "\x7f-\xff" : "\x7f\xc2\xe2";
    this.#escaped = new RegExp(`[${quote}\\\\]|${source}`, flags);
    this.#stops = byteSet(new RegExp(`[${this.#isJs ? quote : ""}${leads}]`));
  }

  get depth(): number {
    return this.#depth;
  }

  open(kind: "list" | "object"): void {
    this.#writer.writeByte(
      kind === "object" ? ASCII.openBrace : ASCII.openBracket,
    );
    this.#depth++;
    this.#isEmpty = true;
  }

  /** Starts the next member of the open container. */
  member(json: JsonIndex, key: OutputKey | undefined): void {
    if (!this.#isEmpty) this.#writer.writeByte(ASCII.comma);
    this.#isEmpty = false;
    this.#breakLine();
    if (key !== undefined) this.#writeKey(json, key);
  }

  close(kind: "list" | "object"): void {
    this.#depth--;
    if (!this.#isEmpty) this.#breakLine();
    this.#isEmpty = false;
    this.#writer.writeByte(
      kind === "object" ? ASCII.closeBrace : ASCII.closeBracket,
    );
  }

  write(json: JsonIndex, value: OutputValue): void {
    if (typeof value === "number") this.#copy(json, value);
    else if (typeof value === "string") this.#writeString(json, value);
    else if ("toValue" in value) this.write(json, value.toValue());
    else if ("values" in value) this.#writeContainer(json, value);
    else this.#writeConstant(value.literal);
  }

  #writeContainer(json: JsonIndex, { keys, values }: Container): void {
    const kind = keys ? "object" : "list";
    this.open(kind);
    for (let index = 0; index < values.length; index++) {
      this.member(json, keys?.[index]);
      this.write(json, values[index]);
    }
    this.close(kind);
  }

  #copy(json: JsonIndex, at: number): void {
    const kind = json.kind(at);
    if (kind === "string") return this.#writeString(json, at);
    const mayCopy = isContainer(kind)
      ? this.#copiesContainers
      : !this.#style.color;
    if (mayCopy && this.#tryCopy(json, at, 0)) return;
    if (!isContainer(kind)) return this.#writeConstant(json.text(at));

    this.open(kind);
    for (let each = json.first(at); each !== NONE; each = json.next(at, each)) {
      this.member(json, kind === "object" ? each : undefined);
      this.#copy(json, each);
    }
    this.close(kind);
  }

  /**
   * Copies a value's bytes, less `margin` at each end, if they need no change.
   */
  #tryCopy(json: JsonIndex, at: number, margin: number): boolean {
    const start = json.start(at) + margin;
    const end = json.end(at) - margin;
    return json.isVerbatim(at) &&
      this.#writer.tryCopy(json.bytes, start, end, this.#stops);
  }

  /** As `#tryCopy`. In JavaScript, a key of only letters loses its quotes. */
  #tryCopyKey(json: JsonIndex, member: number): boolean {
    const at = json.keyAt(member);
    if (!this.#isJs) return this.#tryCopy(json, at, 0);
    const start = json.start(at) + 1;
    const end = json.end(at) - 1;
    return json.isVerbatim(at) && end > start &&
      this.#writer.tryCopy(json.bytes, start, end, IS_NO_LETTER);
  }

  #writeKey(json: JsonIndex, key: OutputKey): void {
    this.#paint(this.#palette.key);
    const isCopied = typeof key === "number" && this.#tryCopyKey(json, key);
    if (!isCopied) {
      const text = typeof key === "number" ? json.key(key) : key;
      // In JavaScript, any other spelling of this key sets the prototype.
      if (this.#isJs && text === "__proto__") {
        this.#writer.write("['__proto__']");
      } else if (this.#isJs && IDENTIFIER.test(text)) {
        this.#writer.write(text);
      } else this.#quote(json, text);
    }
    this.#paint(this.#palette.reset);
    this.#writer.writeByte(ASCII.colon);
    if (!this.#style.compact) this.#writer.writeByte(ASCII.space);
  }

  #writeString(json: JsonIndex, string: string | number): void {
    this.#paint(this.#palette.string);
    this.#quote(json, string);
    this.#paint(this.#palette.reset);
  }

  /** Writes new text, or the string at a position, in quotes. */
  #quote(json: JsonIndex, string: string | number): void {
    const quote = this.#isJs ? ASCII.apostrophe : ASCII.quote;
    this.#writer.writeByte(quote);
    if (typeof string === "string") this.#escape(string);
    else if (!this.#tryCopy(json, string, 1)) this.#escape(json.text(string));
    this.#writer.writeByte(quote);
  }

  #escape(text: string): void {
    if (!MAY_NEED_ESCAPE.test(text)) return this.#writer.write(text);
    for (const piece of inPieces(text)) {
      this.#writer.write(piece.replace(this.#escaped, escapeUnit));
    }
  }

  #writeConstant(text: string): void {
    this.#writer.hasNonFiniteJson ||= !this.#isJs && NON_FINITE.test(text);
    this.#paint(this.#palette.constant);
    this.#writer.write(text);
    this.#paint(this.#palette.reset);
  }

  #breakLine(): void {
    if (!this.#style.compact) this.#writer.breakLine(this.#depth * INDENT);
  }

  #paint(code: string): void {
    if (this.#style.color) this.#writer.write(code);
  }
}

const TOTALS = /^(Entries|Duplicates|Total) *: *\d/;

/** Tells the lines that `fdb list` prints around its entries: the request before them and the totals after. */
export class FdbFrame {
  #inRequest = false;

  /** Takes the next line that is not blank, trimmed. */
  includes(text: string): boolean {
    if (!this.#inRequest) {
      this.#inRequest = text === "Listing for request";
      return this.#inRequest || TOTALS.test(text);
    }
    this.#inRequest = text.endsWith(",");
    return true;
  }
}

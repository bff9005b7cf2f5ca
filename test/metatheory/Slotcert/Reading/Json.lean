/-! A reader of JSON. Lean's own keeps the last of two equal keys, where the format demands a refusal. -/
namespace Slotcert

inductive Json
  | null | bool (b : Bool) | nat (n : Nat) | text (s : String)
  /-- A number that is negative or no integer. The formats have no use for one. -/
  | fraction
  | array (items : List Json)
  | object (fields : List (String × Json))
  deriving Inhabited

namespace Json

private abbrev Parser := EStateM String Nat

variable (bytes : ByteArray)

@[inline] private def peek : Parser Char := fun i => .ok (Char.ofUInt8 (bytes[i]?.getD 0)) i
@[inline] private def next : Parser Char := peek bytes <* modify (· + 1)
@[inline] private def accept (c : Char) : Parser Bool := do
  if (← peek bytes) == c then modify (· + 1); return true else return false
private def expect (word : String) : Parser Unit :=
  for c in word.toList do unless ← accept bytes c do throw s!"expected {word}"
private def blanks : Parser Unit := do
  while (← peek bytes).isWhitespace do modify (· + 1)

/-- The digits that come next, put behind `n`. -/
private def digits (n : Nat) : Parser Nat := do
  unless (← peek bytes).isDigit do throw "expected a digit"
  let mut n := n
  while (← peek bytes).isDigit do n := 10 * n + ((← next bytes).toNat - 48)
  return n

private def number : Parser Json := do
  let negative ← accept bytes '-'
  let mut n ← if ← accept bytes '0' then pure 0 else digits bytes 0
  let mut (up, down) := (0, 0)
  if ← accept bytes '.' then
    let start ← get
    n ← digits bytes n
    down := (← get) - start
  if ← accept bytes 'e' <||> accept bytes 'E' then
    if ← accept bytes '-' then down := down + (← digits bytes 0)
    else discard (accept bytes '+'); up ← digits bytes 0
  if n == 0 then return nat 0
  if negative || up > 400 || down > 400 then return fraction
  if up == down then return nat n
  return if n * 10 ^ up % 10 ^ down == 0 then nat (n * 10 ^ up / 10 ^ down) else fraction

private def unit : Parser Nat := do
  let mut n := 0
  for _ in [0:4] do
    let some digit := "0123456789abcdef".toList.idxOf? (← next bytes).toLower | throw "expected a hexadecimal digit"
    n := 16 * n + digit
  return n

private def escaped : Parser Char := do
  let c ← next bytes
  if c == 'u' then
    let n ← unit bytes
    let i ← get
    if n / 1024 == 54 && (← accept bytes '\\' <&&> accept bytes 'u') then
      let low ← unit bytes
      if low / 1024 == 55 then return .ofNat (65536 + n % 1024 * 1024 + low % 1024)
    set i
    -- Half a surrogate pair becomes U+0000, which no name may hold either.
    return .ofNat n
  let some meant := ("\"\\/bfnrt".toList.zip "\"\\/\x08\x0c\n\r\t".toList).lookup c | throw "an unknown escape"
  return meant

private def string : Parser String := do
  unless ← accept bytes '"' do throw "expected a string"
  let mut out := ByteArray.empty
  repeat
    let c ← next bytes
    if c == '"' then break
    if c < ' ' then throw "a string is not closed"
    if c == '\\' then out := out ++ (← escaped bytes).toString.toUTF8 else out := out.push c.toUInt8
  let some s := String.fromUTF8? out | throw "a string is not UTF-8"
  return s

private def value : (depth : Nat) → Parser Json
  | 0 => throw "it is nested too deeply"
  | depth + 1 => do
    blanks bytes
    let result ← match ← peek bytes with
      | '"' => text <$> string bytes
      | 'n' => expect bytes "null" *> pure null
      | 't' => expect bytes "true" *> pure (bool true)
      | 'f' => expect bytes "false" *> pure (bool false)
      | '[' => do
        modify (· + 1); blanks bytes
        let mut items := []
        while !(← accept bytes ']') do
          unless items.isEmpty || (← accept bytes ',') do throw "expected , or ]"
          items := (← value depth) :: items
        pure (array items.reverse)
      | '{' => do
        modify (· + 1); blanks bytes
        let mut fields := []
        while !(← accept bytes '}') do
          unless fields.isEmpty || (← accept bytes ',') do throw "expected , or }"
          blanks bytes
          let key ← string bytes
          if fields.any (·.1 == key) then throw s!"the key {key} stands twice"
          blanks bytes
          unless ← accept bytes ':' do throw "expected :"
          fields := (key, ← value depth) :: fields
        pure (object fields.reverse)
      | _ => number bytes
    blanks bytes
    return result

def parse : Except String Json :=
  match value bytes 2000 0 with
  | .ok json i => if i == bytes.size then .ok json else .error s!"byte {i}: text after the document"
  | .error message i => .error s!"byte {i}: {message}"

def quote (s : String) : String :=
  let escape c :=
    if c == '"' || c == '\\' then s!"\\{c}"
    else if c < ' ' then s!"\\u00{Nat.digitChar (c.toNat / 16)}{Nat.digitChar (c.toNat % 16)}"
    else c.toString
  s!"\"{String.join (s.toList.map escape)}\""

/-- With sorted keys, no white space and no `about`. -/
def canonical : Json → String
  | null | fraction => "null"
  | bool b => toString b
  | nat n => toString n
  | text s => quote s
  | array items => "[" ++ ",".intercalate (items.map canonical) ++ "]"
  | object fields =>
    let written := fields.attach.map fun ⟨(key, v), _⟩ => (key, v.canonical)
    let kept := (written.filter (·.1 != "about")).mergeSort (·.1 ≤ ·.1)
    "{" ++ ",".intercalate (kept.map fun (key, v) => s!"{quote key}:{v}") ++ "}"
decreasing_by all_goals (have := List.sizeOf_lt_of_mem ‹_›; simp at *; omega)

/-! Decoders. Each fails with a message. -/

def get? (key : String) : Json → Option Json
  | object fields => fields.lookup key
  | _ => none

def has (json : Json) (key : String) : Bool := (json.get? key).isSome

def fields : Json → Except String (List (String × Json))
  | object fields => .ok fields
  | _ => .error "expected an object"

/-- It is an object with no other keys. -/
def only (json : Json) (keys : List String) : Except String Unit := do
  for (key, _) in ← json.fields do unless keys.contains key do throw s!"unknown field {key}"

def optional {α} (json : Json) (key : String) (decode : Json → Except String α) : Except String (Option α) :=
  (json.get? key).mapM fun v => (decode v).mapError (s!"{key}: {·}")

def field {α} (json : Json) (key : String) (decode : Json → Except String α) : Except String α := do
  let some v ← json.optional key decode | throw s!"the field {key} is missing"
  return v

def list {α} (decode : Json → Except String α) : Json → Except String (List α)
  | array items => items.mapM decode
  | _ => .error "expected an array"

def index : Json → Except String Nat
  | nat n => if n < 2 ^ 53 then .ok n else .error "too large an index"
  | _ => .error "expected an index"

def indices : Json → Except String (List Nat) := list index

def str : Json → Except String String
  | text s => .ok s
  | _ => .error "expected a string"

def flag : Json → Except String Bool
  | bool b => .ok b
  | _ => .error "expected true or false"

def oneOf {α} (choices : List (String × α)) (json : Json) : Except String α := do
  let some v := choices.lookup (← json.str) | throw s!"expected one of {choices.map (·.1)}"
  return v

/-- White space, and Unicode's control, format and private characters. Lean has no table of the unassigned ones. -/
private def unprintable : List (Nat × Nat) :=
  [(0, 0x20), (0x7f, 0xa0), (0xad, 0xad), (0x600, 0x605), (0x61c, 0x61c), (0x6dd, 0x6dd), (0x70f, 0x70f),
   (0x890, 0x891), (0x8e2, 0x8e2), (0x1680, 0x1680), (0x180e, 0x180e), (0x2000, 0x200f), (0x2028, 0x202f),
   (0x205f, 0x206f), (0x3000, 0x3000), (0xe000, 0xf8ff), (0xfdd0, 0xfdef), (0xfeff, 0xfeff), (0xfff0, 0xfffb),
   (0xfffe, 0xffff), (0x110bd, 0x110bd), (0x110cd, 0x110cd), (0x13430, 0x1343f), (0x1bca0, 0x1bca3),
   (0x1d173, 0x1d17a), (0xe0000, 0xe00ff), (0xe01f0, 0x10ffff)]

/-- A name that starts with this sigil, or with none. -/
def name (sigil : Option Char) (json : Json) : Except String String := do
  let s ← json.str
  let allowed (c : Char) := !"()[]{},".contains c && unprintable.all fun (low, high) => c.toNat < low || high < c.toNat
  let starts (c : Char) := if sigil.isSome then sigil == some c else !"@?$#".contains c
  unless s.toList.head?.any starts && s.toList.all allowed do throw s!"{quote s} is no name here"
  return s

end Json
end Slotcert

import Lean
import Slotcert.Reading.Theory
/-! Turns a theory's file into Lean constants at build time, so that the proofs cannot drift from the file. -/
namespace Slotcert
open Lean Elab Command

deriving instance ToExpr for Law
deriving instance ToExpr for Port
deriving instance ToExpr for Op

def operatorConstant (theory : Name) (name : String) : Name := .str (theory ++ `operator) name
def axiomConstant (theory : Name) (name : String) : Name := .str (theory ++ `ax) name

def listExpr (type : Expr) (items : List Expr) : Expr :=
  items.foldr (mkApp3 (.const ``List.cons [0]) type) (.app (.const ``List.nil [0]) type)

private def patternType := mkConst ``Pattern

private def patternExpr (theory : Name) : Pattern → Expr
  | .metavariable i => mkApp (mkConst ``Pattern.metavariable) (toExpr i)
  | .bound i type => mkApp2 (mkConst ``Pattern.bound) (toExpr i) (toExpr type)
  | .app f ports => mkApp2 (mkConst ``Pattern.app) (mkConst (operatorConstant theory f.name))
    (listExpr patternType (ports.map (patternExpr theory)))
  | .call i args => mkApp2 (mkConst ``Pattern.call) (toExpr i) (listExpr patternType (args.map (patternExpr theory)))
  | .nil => mkConst ``Pattern.nil
  | .cons a b => mkApp2 (mkConst ``Pattern.cons) (patternExpr theory a) (patternExpr theory b)
  | .append a b => mkApp2 (mkConst ``Pattern.append) (patternExpr theory a) (patternExpr theory b)
  | .bind types body => mkApp2 (mkConst ``Pattern.bind) (toExpr types) (patternExpr theory body)

def axiomExpr (theory : Name) (a : Axiom) : Expr :=
  let premises := a.premises.map fun (l, r) =>
    mkApp4 (.const ``Prod.mk [0, 0]) patternType patternType (patternExpr theory l) (patternExpr theory r)
  mkAppN (mkConst ``Axiom.mk) #[toExpr a.name, toExpr a.variables,
    listExpr (mkApp2 (.const ``Prod [0, 0]) patternType patternType) premises,
    patternExpr theory a.left, patternExpr theory a.right, toExpr a.digest]

def define (name type : Name) (value : Expr) : CommandElabM Unit := liftCoreM do
  addAndCompile (.defnDecl { name, levelParams := [], type := mkConst type, value, hints := .regular 1, safety := .safe })
  enableRealizationsForConst name

/-- A path that starts from the folder of the source file. -/
def beside (path : String) : CommandElabM System.FilePath := return (← getFileName : System.FilePath).parent.get! / path

def readBeside (path : String) : CommandElabM Slotcert.Json := do
  ofExcept (Slotcert.Json.parse (← IO.FS.readBinFile (← beside path)))

/-- `reflect_theory T from "file"` defines `T : Theory`, with `T.operator.NAME : Op` and `T.ax.NAME : Axiom` for its parts. -/
elab "reflect_theory " id:ident " from " path:str : command => do
  let T ← ofExcept (readTheory (← readBeside path.getString))
  let name := (← getCurrNamespace) ++ id.getId
  for f in T.operators do define (operatorConstant name f.name) ``Op (toExpr f)
  for a in T.axioms do define (axiomConstant name a.name) ``Axiom (axiomExpr name a)
  define name ``Theory <| mkApp4 (mkConst ``Theory.mk) (toExpr T.name) (toExpr T.types)
    (listExpr (mkConst ``Op) (T.operators.map fun f => mkConst (operatorConstant name f.name)))
    (listExpr (mkConst ``Axiom) (T.axioms.map fun a => mkConst (axiomConstant name a.name)))

end Slotcert

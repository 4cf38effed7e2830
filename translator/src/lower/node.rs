//! Control flow in Rust's terms.

#![deny(clippy::wildcard_enum_match_arm)]

use crate::program::*;
use crate::source::Span;

pub type Nodes = Vec<Node>;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Comment(String),
    /// A blank line.
    Gap,
    /// Where the next code comes from.
    Origin(Origin),
    Action(Action),
    /// A file operation, and what is done with its status.
    File(FileOperation, StatusUse),
    /// What a successful operation leaves in the program's items: a length, a key, `INTO`.
    FileResults(FileOperation),
    /// Stops the run with the error of the last operation whose status was kept.
    FileFault,
    Sort(SortStep),
    If {
        test: Test,
        then: Nodes,
        otherwise: Nodes,
    },
    /// `other` is `None` where the arms cover every value.
    Match {
        subject: Subject,
        arms: Vec<Arm>,
        other: Option<Nodes>,
    },
    Loop {
        label: Label,
        head: LoopHead,
        body: Nodes,
    },
    Block {
        label: Label,
        body: Nodes,
    },
    Jump(Jump),
    /// A transfer between paragraphs, until the paragraphs are put into methods.
    Transfer(Transfer),
    /// A PERFORM, until the paragraphs are put into methods.
    Perform(ProcedureRange),
    /// The same for a PERFORM that never ends.
    Leave(ProcedureRange),
    Call(MethodId),
    /// A call of a method that never returns.
    TailCall(MethodId),
    /// The same, after leaving every active PERFORM.
    Resume(MethodId),
    /// Declares a dispatch loop's paragraphs. The first is where it starts.
    DeclareNext(Vec<ParagraphId>),
    SetNext(ParagraphId),
    Alter {
        paragraph: ParagraphId,
        target: ParagraphId,
    },
    /// A bare GO TO that no ALTER has filled in yet.
    UnalteredGoTo(ParagraphId),
    StopRun,
    GoBack,
}

/// A statement, or `None` for code that no statement stands for.
#[derive(Clone, Copy, Debug)]
pub struct Origin(pub Option<Span>);

/// Code is the same wherever it was written.
impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Jump {
    Break(Label),
    Continue(Label),
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Transfer {
    GoTo(ParagraphId),
    /// Control passes the end of this paragraph, and so ends a PERFORM through it.
    After(ParagraphId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// The block that ends where this paragraph starts.
    Before(ParagraphId),
    /// The loop that starts again at this paragraph.
    Repeat(ParagraphId),
    /// One that a statement needs, with the word that names it and a number of its own.
    Own(&'static str, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodId(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub enum LoopHead {
    Forever,
    While(Test),
    Times(Expr),
    For(Box<Count>),
}

/// `for counter in from..=to`
#[derive(Clone, Debug, PartialEq)]
pub struct Count {
    pub counter: ItemId,
    pub from: Expr,
    pub to: Expr,
    pub inclusive: bool,
    pub step: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    Condition(Condition),
    /// Does the action, and holds if its conditional phrase applies.
    Action(Action),
    File(FileOperation, Phrase),
    /// Asks about the status that was kept.
    Status(Phrase),
    OpenIn(FileId, OpenMode),
    SearchAll {
        table: Reference,
        index: ItemId,
        keys: Vec<(SortKey, Expr)>,
    },
    /// The program is not the main one.
    IsCalled,
    Not(Box<Test>),
    /// The second needs no statements before it.
    And(Box<Test>, Box<Test>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
    Success,
    AtEnd,
    InvalidKey,
    EndOfPage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatusUse {
    /// A failure stops the run.
    Fatal,
    /// It goes to the FILE STATUS item, and no more.
    Stored,
    /// It goes to any FILE STATUS item, and the next nodes test it.
    Kept,
    /// The same, and one of them may stop the run with it.
    KeptWithError,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SortStep {
    Begin(Sort),
    /// Passes the record just read from one file to the other.
    Copy {
        from: FileId,
        to: FileId,
    },
    Order(FileId),
    End(FileId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    Integer(Expr),
    /// Matched without its trailing spaces.
    Text(Expr),
    Altered(ParagraphId),
    Next,
    /// Each arm has only a guard, and the first that holds is run.
    Nothing,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub guard: Option<Condition>,
    pub body: Nodes,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Integers(i64, i64),
    Text(Vec<u8>),
    /// `None` is a bare GO TO.
    Paragraph(Option<ParagraphId>),
    Any,
}

/// The pattern of each node that holds no others, and after which control goes on.
macro_rules! going_on {
    () => {
        Node::Comment(_)
            | Node::Gap
            | Node::Origin(_)
            | Node::Action(_)
            | Node::File(..)
            | Node::FileResults(_)
            | Node::FileFault
            | Node::Sort(_)
            | Node::Perform(_)
            | Node::Call(_)
            | Node::DeclareNext(_)
            | Node::SetNext(_)
            | Node::Alter { .. }
    };
}

/// The pattern of each node that holds no others, and that control never comes back from.
macro_rules! leaving {
    () => {
        Node::Jump(_)
            | Node::Transfer(_)
            | Node::Leave(_)
            | Node::TailCall(_)
            | Node::Resume(_)
            | Node::UnalteredGoTo(_)
            | Node::StopRun
            | Node::GoBack
    };
}

impl Node {
    pub fn when(test: Test, then: Nodes) -> Node {
        Node::If { test, then, otherwise: Vec::new() }
    }

    pub fn is_remark(&self) -> bool {
        matches!(self, Node::Comment(_) | Node::Gap | Node::Origin(_))
    }

    pub fn bodies(&self) -> impl Iterator<Item = &Nodes> {
        let (first, arms, last) = match self {
            Node::If { then, otherwise, .. } => (Some(then), &[][..], Some(otherwise)),
            Node::Match { arms, other, .. } => (None, &arms[..], other.as_ref()),
            Node::Loop { body, .. } | Node::Block { body, .. } => (Some(body), &[][..], None),
            going_on!() | leaving!() => (None, &[][..], None),
        };
        first.into_iter().chain(arms.iter().map(|arm| &arm.body)).chain(last)
    }

    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Nodes> {
        let (first, arms, last) = match self {
            Node::If { then, otherwise, .. } => (Some(then), &mut [][..], Some(otherwise)),
            Node::Match { arms, other, .. } => (None, &mut arms[..], other.as_mut()),
            Node::Loop { body, .. } | Node::Block { body, .. } => (Some(body), &mut [][..], None),
            going_on!() | leaving!() => (None, &mut [][..], None),
        };
        first.into_iter().chain(arms.iter_mut().map(|arm| &mut arm.body)).chain(last)
    }

    pub fn has_bodies(&self) -> bool {
        !matches!(self, going_on!() | leaving!())
    }

    pub fn contains(&self, jump: Jump) -> bool {
        matches!(self, Node::Jump(own) if *own == jump)
            || self.has_bodies() && self.bodies().any(|body| contains(body, jump))
    }

    /// Whether control never reaches the node after this one.
    pub fn diverges(&self) -> bool {
        match self {
            leaving!() => true,
            Node::If { .. } | Node::Match { .. } => self.bodies().all(|b| diverges(b)),
            Node::Loop { label, head: LoopHead::Forever, body } => {
                !contains(body, Jump::Break(*label))
            }
            Node::Block { label, body } => diverges(body) && !contains(body, Jump::Break(*label)),
            Node::Loop { .. } | going_on!() => false,
        }
    }
}

pub fn contains(nodes: &[Node], jump: Jump) -> bool {
    nodes.iter().any(|node| node.contains(jump))
}

pub fn diverges(nodes: &[Node]) -> bool {
    last_code(nodes).is_some_and(|last| nodes[last].diverges())
}

/// The origin that the nodes start with, and the rest.
pub fn split_origin(mut nodes: &[Node]) -> (Option<Origin>, &[Node]) {
    let mut origin = None;
    while let [Node::Origin(first), rest @ ..] = nodes {
        (origin, nodes) = (Some(*first), rest);
    }
    (origin, nodes)
}

/// The nodes without the origin that they start with.
pub fn bare(nodes: &[Node]) -> &[Node] {
    split_origin(nodes).1
}

/// The place of the last node that is no comment.
pub fn last_code(nodes: &[Node]) -> Option<usize> {
    nodes.iter().rposition(|node| !node.is_remark())
}

pub fn each_node<'n>(nodes: &'n [Node], visit: &mut impl FnMut(&'n Node)) {
    for node in nodes {
        visit(node);
        if node.has_bodies() {
            node.bodies().for_each(|body| each_node(body, visit));
        }
    }
}

/// Replaces each node for which `rewrite` has a replacement, at any depth.
pub fn replace_nodes(nodes: &mut Nodes, rewrite: &mut impl FnMut(&Node) -> Option<Nodes>) {
    let mut at = 0;
    while at < nodes.len() {
        if let Some(replacement) = rewrite(&nodes[at]) {
            let length = replacement.len();
            match <[Node; 1]>::try_from(replacement) {
                Ok([node]) => nodes[at] = node,
                Err(several) => _ = nodes.splice(at..=at, several),
            }
            at += length;
        } else {
            nodes[at].bodies_mut().for_each(|body| replace_nodes(body, rewrite));
            at += 1;
        }
    }
}

/// The comments among the nodes, at any depth.
pub fn comments_of(nodes: &[Node]) -> Nodes {
    let mut comments = Vec::new();
    each_node(nodes, &mut |node| {
        if let Node::Comment(_) = node {
            comments.push(node.clone());
        }
    });
    comments
}

impl Test {
    pub fn negated(self) -> Test {
        match self {
            Test::Condition(condition) => Test::Condition(logic::negated(condition)),
            Test::Not(inner) => *inner,
            Test::Action(_)
            | Test::File(..)
            | Test::Status(_)
            | Test::OpenIn(..)
            | Test::SearchAll { .. }
            | Test::IsCalled
            | Test::And(..) => Test::Not(Box::new(self)),
        }
    }

    pub fn has_effects(&self) -> bool {
        match self {
            Test::Action(_) | Test::File(..) | Test::SearchAll { .. } => true,
            Test::Condition(condition) => logic::has_calls(condition),
            Test::Not(inner) => inner.has_effects(),
            Test::And(first, second) => first.has_effects() || second.has_effects(),
            Test::Status(_) | Test::OpenIn(..) | Test::IsCalled => false,
        }
    }
}

//! A tree as SVG: the leaves in a row of columns, each other node over the middle of its operands.

use nerode_parser::{Node, Tree};

use crate::Error;
use crate::geometry::{Point, point, text_width};
use crate::markup::Canvas;

const MOST_NODES: usize = 200;
const LEVEL: f64 = 46.0;
const BOX_HEIGHT: f64 = 28.0;
const GAP: f64 = 12.0;

/// A tree as an SVG document. Fails past 200 nodes.
pub fn tree_svg(tree: &Tree) -> Result<String, Error> {
    let (nodes, shape) = (tree.nodes(), tree.shape());
    Error::unless_at_most(MOST_NODES, nodes.len(), "nodes")?;
    let labels: Vec<_> = nodes.iter().map(|&node| node_label(tree, node)).collect();
    let widths: Vec<_> =
        labels.iter().map(|label| (text_width(label) + 14.0).max(BOX_HEIGHT)).collect();

    // From the root down: a node's level, and the widest of the nodes that stand straight above it.
    let (mut centres, mut columns) = (vec![Point::default(); nodes.len()], widths.clone());
    for index in (0..nodes.len()).rev() {
        for operand in shape.operands(index) {
            centres[operand].y = centres[index].y + LEVEL;
            if nodes[index].arity() == 1 {
                columns[operand] = columns[operand].max(columns[index]);
            }
        }
    }
    let mut right_edge = 0.0;
    for (index, node) in nodes.iter().enumerate() {
        centres[index].x = if node.arity() == 0 {
            right_edge += GAP + columns[index];
            right_edge - columns[index] / 2.0
        } else {
            shape.operands(index).map(|operand| centres[operand].x).sum::<f64>()
                / node.arity() as f64
        };
    }

    let mut canvas = Canvas::default();
    for (index, centre) in centres.iter().enumerate() {
        for operand in shape.operands(index) {
            canvas.put(format_args!("<path d=\"M{centre} L{}\"/>\n", centres[operand]));
        }
    }
    for (index, &centre) in centres.iter().enumerate() {
        let (width, reach) = (widths[index], point(widths[index], BOX_HEIGHT) * 0.5);
        let (Point { x, y }, round) =
            (centre - reach, if nodes[index].arity() == 0 { 3.0 } else { reach.y });
        canvas.cover(centre, reach);
        canvas.put(format_args!(
            r##"<g class="node"><rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{BOX_HEIGHT}" rx="{round}" fill="#fff"/>"##
        ));
        canvas.text(centre, &labels[index]);
        canvas.put("</g>\n");
    }
    Ok(canvas.finish(&format!("A syntax tree with {} nodes", nodes.len())))
}

pub(crate) fn node_label(tree: &Tree, node: Node) -> String {
    match node {
        Node::Set(id) => tree.sets()[id].label(),
        Node::Look(look) => format!("{look}…)"),
        _ => tree.symbol(node, "·"),
    }
}

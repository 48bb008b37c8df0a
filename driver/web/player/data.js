// The data that player_data.c writes into the page. A node or a cell is named by its index.
"use strict";

/**
 * @typedef {object} Slot One entry of a stack.
 * @property {string} label
 * @property {number} node Or -1.
 * @property {number} [state] LR only.
 * @property {string} [relation] Operator precedence only: the sign that stands before it.
 */

/**
 * @typedef {object} Frame A parser as it is just before one step.
 * @property {string} kind Such as "shift".
 * @property {string} text The step in words.
 * @property {number} rule The one that it expands or reduces, counted from 1.
 * @property {number} position Of the next word.
 * @property {Slot[]} stack Its top, lowest first.
 * @property {number} depth Of the whole stack.
 * @property {number} marked How many slots, from the top, the step acts on.
 * @property {number} node The one that the step expands, matches or shifts, or -1.
 * @property {[number, number][]} cells The row and column of each that the step consults.
 * @property {boolean} [isByDefault] The step went through a conflict, under --resolve.
 * @property {string} [item] Recursive descent only: the rule in use, with a dot.
 */

/**
 * @typedef {object} TreeNode A node of the tree. Siblings come in order.
 * @property {string} label
 * @property {"nonterminal" | "terminal" | "empty"} kind
 * @property {number} parent Or -1.
 * @property {number} born The first frame that shows it.
 * @property {number} [died] The frame in which backtracking takes it away.
 */

/** @typedef {{columns: string[], rows: string[][]}} Grid */

/**
 * @typedef {object} Run
 * @property {string} key
 * @property {string} title
 * @property {string} notes
 * @property {boolean} isRewritten
 * @property {boolean} isTopDown
 * @property {string} ending A remark for the last frame.
 * @property {Grid} [table] Absent if it is too large.
 * @property {string[]} rules Of the grammar that it parses with; none if they are too many.
 * @property {TreeNode[]} nodes
 * @property {Frame[]} frames
 */

/** @typedef {{key: string, title: string, refusal: string, isForConflicts: boolean}} Refusal */

/** @typedef {{words: string[], methods: (Run | Refusal)[]}} PlayerData */

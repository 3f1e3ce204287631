// Runs the real ESLint with the workspace's config, and shows its messages with the source and code that the ESLint
// extension gives them.
const { dirname } = require('node:path');
const vscode = require('vscode');

function diagnosticOf({ line, column, endLine, endColumn, message, ruleId }) {
  const range = new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
  const code = { value: ruleId, target: vscode.Uri.file(__filename) };
  return Object.assign(new vscode.Diagnostic(range, message), { source: 'eslint', code });
}

exports.activate = ({ subscriptions }) => {
  const collection = vscode.languages.createDiagnosticCollection('eslint');
  async function lint() {
    const { ESLint } = require(process.env.STAND_IN_ESLINT);
    const { document } = vscode.window.activeTextEditor;
    const eslint = new ESLint({ cwd: dirname(document.fileName) });
    const [{ messages }] = await eslint.lintText(document.getText(), { filePath: document.fileName });
    collection.set(document.uri, messages.map(diagnosticOf));
  }
  subscriptions.push(
    collection,
    vscode.commands.registerCommand('standIn.lint', lint),
    vscode.commands.registerCommand('standIn.clear', () => collection.clear()),
  );
};

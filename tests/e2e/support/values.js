// The forms of the Values tab.

export async function fill(app, fields) {
  for (const [label, text] of Object.entries(fields)) {
    if (/^Header \d$/.test(label) && (await app.field(label).count()) === 0) await app.button('Add a header').click();
    await app.enter(label, text);
  }
}

export async function fillIn(app, fields) {
  await fill(app, fields);
  await app.button('Save').click();
}

/** Leaves the form open. */
export async function draftValue(app, name, source, fields = {}) {
  await app.openTab('Values');
  await app.button('Add a value').click();
  await app.field('Comes from').selectOption(source);
  await fill(app, { 'Value name': name, ...fields });
}

export async function addValue(app, name, source, fields) {
  await draftValue(app, name, source, fields);
  await app.button('Save').click();
}

export async function editValue(app, name, fields) {
  await app.button(`Edit ${name}`).click();
  await fillIn(app, fields);
}

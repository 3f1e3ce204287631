export class Account {
  private owner = '';
}
